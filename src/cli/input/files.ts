// Reads the files named on the command line, or standard input, through one reused buffer.
import { codeOf, fileError } from '../errors.js';
import type { Invocation } from '../invocation.js';
import type { Input } from '../io.js';
import type { Document } from './document.js';
import { readDocuments } from './reader.js';

/** V8 frees small strings soon, so small reads keep memory flat; bench/command.ts measures it. */
const READ_BYTES = 2 ** 16;

export const nameOf = (file: string) => (file === '-' ? '(standard input)' : file);

function open({ io }: Invocation, file: string): Input {
  try {
    return io.open(file);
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
export function* readsOf(run: Invocation, file: string): Generator<Buffer> {
  const input = open(run, file);
  const buffer = Buffer.allocUnsafe(READ_BYTES);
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

export function* documentsOf(run: Invocation, files: readonly string[]): Generator<Document> {
  for (const file of files.length > 0 ? files : ['-'])
    yield* readDocuments(readsOf(run, file), nameOf(file));
}
