// Unpacks gzip as it arrives. A gzip file is a series of members, and perhaps zeros as padding.
import type { Inflate } from 'node:zlib';
import { createUnzip, gunzipSync } from 'node:zlib';
import { codeOf, InputError } from '../errors.js';

/** Gzip can shrink data a thousandfold, so it is fed in slices that unpack to 16 MB at most. */
const SLICE_BYTES = 2 ** 14;
const SIGNATURE = Buffer.of(0x1f, 0x8b, 8);

/** A log may have a member for each line. Those that end within a slice are unpacked in one call. */
function smallMembers(slice: Buffer) {
  const last = slice.lastIndexOf(SIGNATURE);
  if (last <= 0) return undefined;
  try {
    const result: unknown = gunzipSync(slice.subarray(0, last), { info: true });
    return result as { buffer: Buffer; engine: Inflate };
  } catch {
    // The signature was there by chance, or there is a fault, which is met again in its turn.
    return undefined;
  }
}

async function openMember(name: string) {
  const unzip = createUnzip({ chunkSize: 2 ** 16 }) as Inflate;
  const unpacked: Buffer[] = [];
  unzip.on('data', (bytes: Buffer) => unpacked.push(bytes));
  const ended = new Promise<Error | undefined>((end) => unzip.on('end', end).on('error', end));
  let wake = () => {};
  ended.then(() => wake());
  const write = (bytes: Uint8Array) =>
    new Promise<void>((resolve) => {
      wake = resolve;
      unzip.write(bytes, () => resolve());
    });
  // Node takes what follows a member for another, and if it is none, drops the output of that write.
  // An Unzip whose first byte was not gzip's stops at the member's end, and still checks its sum.
  await write(Uint8Array.of(0));
  unzip.reset();

  return {
    /** Gives what came out, and returns how many of the bytes belong to this member. */
    async *unpack(bytes: Uint8Array) {
      const before = unzip.bytesWritten;
      await write(bytes);
      yield* unpacked.splice(0);
      return unzip.bytesWritten - before;
    },
    /** Gives the last output, and then any fault. */
    async *end() {
      unzip.end();
      const failure = await ended;
      yield* unpacked;
      if (!failure) return;
      const problem = codeOf(failure) === 'Z_BUF_ERROR' ? 'cut short' : 'damaged';
      throw new InputError(`the gzip data is ${problem} (${failure.message})`, name);
    },
  };
}

export async function* gunzipped(reads: AsyncIterable<Buffer>, name: string) {
  let member: Awaited<ReturnType<typeof openMember>> | undefined;
  let isPadding = false;
  for await (let rest of reads) {
    while (rest.length > 0) {
      isPadding ||= !member && rest[0] !== SIGNATURE[0];
      if (isPadding && rest.some(Boolean))
        throw new InputError('other data follows the gzip data', name);
      if (isPadding) break;
      const slice = rest.subarray(0, SLICE_BYTES);
      const small = !member && smallMembers(slice);
      if (small) {
        yield small.buffer;
        rest = rest.subarray(small.engine.bytesWritten);
        continue;
      }
      member ??= await openMember(name);
      const used = yield* member.unpack(slice);
      rest = rest.subarray(used);
      if (used === slice.length) continue;
      // The member is complete, or damaged.
      yield* member.end();
      member = undefined;
    }
  }
  if (member) yield* member.end();
}
