// Reads the files named on the command line, or standard input, through one reused buffer.
import { codeOf, fileError, InputError, megabytes } from '../errors.js';
import type { Invocation } from '../invocation.js';
import type { Input, Io } from '../io.js';

/** Several windows of the sieve, since each read cuts a record, and that one is slow to read. */
const READ_BYTES = 2 ** 19;

export const nameOf = (file: string) => (file === '-' ? '(standard input)' : file);

function opened(file: string, open: Io['open']): Input {
  try {
    return open(file);
  } catch (error) {
    throw fileError(error, nameOf(file));
  }
}

function read(input: Input, buffer: Buffer, file: string): number {
  try {
    return input.read(buffer);
  } catch (error) {
    // Windows reports the end of a pipe as an error.
    if (codeOf(error) === 'EOF') return 0;
    throw fileError(error, nameOf(file));
  }
}

/** Each buffer is valid until the next is asked for. */
export async function* readsOf(
  run: Invocation,
  file: string,
  open = run.io.open,
): AsyncGenerator<Buffer> {
  if (file === '-' && run.stdinTakenBy)
    throw new InputError(
      `standard input holds the value for ${run.stdinTakenBy}, so all else must come from files`,
    );
  const input = opened(file, open);
  // A large allocation starts just after a page does, and some processors copy to there six times slower.
  const buffer = Buffer.allocUnsafe(READ_BYTES + 112).subarray(112);
  try {
    for (let done = 0; ; ) {
      // Results go out first, because the read may wait for long, as under `tail -f`.
      run.stdout.flush();
      if (done > 0) run.progress.show(nameOf(file), done, input.size);
      const length = read(input, buffer, file);
      if (length === 0) return;
      done += length;
      yield buffer.subarray(0, length);
    }
  } finally {
    input.close();
  }
}

/** Reads until `isEnough` holds, and gives those first bytes, and then all the bytes from the start. */
export async function peek(
  reads: AsyncGenerator<Buffer>,
  isEnough: (start: Buffer) => boolean,
): Promise<[start: Buffer, all: AsyncGenerator<Buffer>]> {
  let start = Buffer.alloc(0);
  while (!isEnough(start)) {
    const { done, value } = await reads.next();
    if (done) break;
    start = Buffer.concat([start, value]);
  }
  async function* all() {
    try {
      yield start;
      yield* reads;
    } finally {
      await reads.return(undefined);
    }
  }
  return [start, all()];
}

export const isGzip = (bytes: Uint8Array) => bytes[0] === 0x1f && bytes[1] === 0x8b;

/** A file's bytes, unpacked if they are gzip. */
export async function contentOf(
  run: Invocation,
  file: string,
  open?: Io['open'],
): Promise<AsyncGenerator<Buffer>> {
  const [start, reads] = await peek(readsOf(run, file, open), ({ length }) => length >= 2);
  return isGzip(start) ? (await import('./gunzip.js')).gunzipped(reads, nameOf(file)) : reads;
}

/** The first characters, if they are ASCII, in any encoding. */
export const firstCharacters = (bytes: Buffer) =>
  bytes
    .toString('latin1')
    .replaceAll('\0', '')
    .replace(/^(?:\xef\xbb\xbf|\xff\xfe|\xfe\xff|\s)+/, '');

/** All the bytes at once. `what` names the kind of file, for the error if there are more than `most`. */
export async function joined(
  reads: AsyncIterable<Buffer>,
  name: string,
  what: string,
  most: number,
): Promise<Buffer> {
  const pieces: Buffer[] = [];
  let length = 0;
  for await (const read of reads) {
    pieces.push(Buffer.from(read));
    length += read.length;
    if (length > most) throw new InputError(`${what} may have ${megabytes(most)}`, name);
  }
  return Buffer.concat(pieces);
}
