// Reads the same input twice. A file is opened again, and what came from a pipe is kept in a temporary file.
import { closeSync, openSync, readSync, unlinkSync, writeSync } from 'node:fs';
import { join } from 'node:path';
import { builtin } from '../builtin.js';
import { fileError, InputError } from '../errors.js';
import type { Input, Io } from '../io.js';

/** This much of a pipe is held in memory, so a small job needs no disk. */
const HELD_BYTES = 4 * 2 ** 20;

export const changedMeanwhile = (name: string | undefined) =>
  new InputError('the file changed while it was being read', name);

class Spool {
  length = 0;
  readonly #head = Buffer.allocUnsafe(HELD_BYTES);
  #descriptor: number | undefined;

  constructor(private readonly folder: string) {}

  add(bytes: Buffer): void {
    let done = this.length < HELD_BYTES ? bytes.copy(this.#head, this.length) : 0;
    try {
      while (done < bytes.length)
        done += writeSync(this.#descriptor ?? this.#create(), bytes, done);
    } catch (error) {
      const advice =
        'A pipe is kept there until its columns are known. TMPDIR names another folder.';
      throw new InputError(fileError(error, this.folder).message, undefined, advice);
    }
    this.length += bytes.length;
  }

  from(start: number): Input {
    let at = start;
    const read = (buffer: Buffer) => {
      const length =
        at < HELD_BYTES
          ? this.#head.copy(buffer, 0, at)
          : readSync(this.#descriptor as number, buffer, { position: at - HELD_BYTES });
      at += length;
      return length;
    };
    return { size: 0, read, close() {} };
  }

  close(): void {
    if (this.#descriptor !== undefined) closeSync(this.#descriptor);
  }

  /** The file loses its name at once, so nothing is left of it however the process ends. */
  #create(): number {
    const file = join(this.folder, `stepwalk-${builtin('node:crypto').randomUUID()}`);
    this.#descriptor = openSync(file, 'wx+', 0o600);
    unlinkSync(file);
    return this.#descriptor;
  }
}

export class Replay {
  readonly #spool: Spool;
  /** For each input that has been opened: its length so far, and where in the spool it starts, if it does. */
  readonly #inputs: { length: number; readonly start: number | undefined }[] = [];

  constructor(private readonly io: Io) {
    this.#spool = new Spool(io.env.TMPDIR || builtin('node:os').tmpdir());
  }

  open(file: string): Input {
    const input = this.io.open(file);
    const canReopen = input.size > 0 && file !== '-' && !file.startsWith('/dev/');
    const noted = { length: 0, start: canReopen ? undefined : this.#spool.length };
    this.#inputs.push(noted);
    const read = (buffer: Buffer) => {
      const length = input.read(buffer);
      if (!canReopen) this.#spool.add(buffer.subarray(0, length));
      noted.length += length;
      return length;
    };
    return { ...input, read };
  }

  /** The inputs in the same order, each as far as it was read. A log may have grown since. */
  openAgain(file: string): Input {
    const { length, start } = this.#inputs.shift() ?? { length: 0 };
    const input = start === undefined ? this.io.open(file) : this.#spool.from(start);
    let left = length;
    const read = (buffer: Buffer) => {
      const length = left > 0 ? input.read(buffer.subarray(0, left)) : 0;
      if (length === 0 && left > 0) throw changedMeanwhile(file);
      left -= length;
      return length;
    };
    return { ...input, read };
  }

  close(): void {
    this.#spool.close();
  }
}
