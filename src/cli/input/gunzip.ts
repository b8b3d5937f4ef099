// Unpacks gzip as it arrives.
import { createGunzip } from 'node:zlib';
import { codeOf, InputError } from '../errors.js';

/** Gzip can shrink data a thousandfold, so it is fed in slices that unpack to 16 MB at most. */
const SLICE_BYTES = 2 ** 14;

export async function* gunzipped(reads: AsyncIterable<Buffer>, name: string) {
  const gunzip = createGunzip({ chunkSize: 2 ** 16 });
  const unpacked: Buffer[] = [];
  let failure: Error | undefined;
  let hasEnded = false;
  let wake = () => {};
  gunzip.on('data', (bytes: Buffer) => unpacked.push(bytes));
  gunzip.on('error', (error) => {
    failure = error;
  });
  gunzip.on('close', () => wake());
  gunzip.on('end', () => {
    hasEnded = true;
    wake();
  });

  /** Gives what came out of one step, and then any fault. */
  async function* after(step: (done: () => void) => void) {
    await new Promise<void>((resolve) => {
      wake = resolve;
      if (hasEnded || failure) resolve();
      else step(resolve);
    });
    yield* unpacked.splice(0);
    if (!failure) return;
    const problem = codeOf(failure) === 'Z_BUF_ERROR' ? 'cut short' : 'damaged';
    throw new InputError(`the gzip data is ${problem} (${failure.message})`, name);
  }

  try {
    let fed = 0;
    for await (const read of reads) {
      for (let at = 0; at < read.length; at += SLICE_BYTES) {
        const slice = read.subarray(at, at + SLICE_BYTES);
        yield* after((done) => gunzip.write(slice, (error) => error || done()));
        // Node passes over what follows the gzip data in silence. Only zeros are mere padding.
        if (slice.subarray(Math.max(0, gunzip.bytesWritten - fed)).some(Boolean))
          throw new InputError('other data follows the gzip data', name);
        fed += slice.length;
      }
    }
    yield* after(() => gunzip.end());
  } finally {
    gunzip.destroy();
  }
}
