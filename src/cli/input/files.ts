// Reads the files named on the command line, or standard input, through one reused buffer.
import { closeSync, fstatSync, openSync, readSync } from 'node:fs';
import { codeOf, fileError } from '../errors.js';
import { progress } from '../output/progress.js';
import { stdout } from '../output/stream.js';
import { STDIN, whenReady } from '../system.js';
import type { Document } from './document.js';
import { readDocuments } from './reader.js';

/** Small enough for its text to die young, which keeps memory flat; bench/command.js guards it. */
const READ_BYTES = 2 ** 16;

export const nameOf = (file: string) => (file === '-' ? '(standard input)' : file);

function attempt(file: string, action: () => number): number {
  try {
    return whenReady(action);
  } catch (error) {
    // Windows reports the end of a pipe as an error.
    if (codeOf(error) === 'EOF') return 0;
    throw fileError(error, nameOf(file));
  }
}

/** Each buffer is valid until the next is asked for. */
export function* readsOf(file: string): Generator<Buffer> {
  const descriptor = file === '-' ? STDIN : attempt(file, () => openSync(file, 'r'));
  const buffer = Buffer.allocUnsafe(READ_BYTES);
  try {
    const stats = fstatSync(descriptor);
    for (let done = 0; ; ) {
      // The read may wait for long, as under `tail -f`.
      stdout.flush();
      if (done > 0) progress.show(nameOf(file), done, stats.isFile() ? stats.size : 0);
      const length = attempt(file, () => readSync(descriptor, buffer));
      if (length === 0) return;
      done += length;
      yield buffer.subarray(0, length);
    }
  } finally {
    if (file !== '-') closeSync(descriptor);
  }
}

export function* documentsOf(files: readonly string[]): Generator<Document> {
  for (const file of files.length > 0 ? files : ['-'])
    yield* readDocuments(readsOf(file), nameOf(file));
}
