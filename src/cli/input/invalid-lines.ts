// For --skip-invalid: stands before the sieve, and empties the lines that are not JSON.
//
// A second sieve tries the text first. A record is held until it has ended and so has its last line.
// If it is broken, its first line is dropped and the later ones are judged again, since a record that
// was cut off shows its fault only inside the good record after it.
import { LINE_FEED, SPACE, TAB } from '../../json/core/characters.js';
import { FRAME, FRAMES, WINDOW_SIZE } from '../../json/core/layout.js';
import type { Sink } from '../../json/input.js';
import { Reach } from '../../json/reach.js';
import type { Sieve } from '../../json/sieve.js';
import { MAX_UNSTREAMED_BYTES } from '../../limits/command.js';
import { documentSieve, type InputOptions } from './reading.js';

const NOTHING = new Reach();
const NO_BYTES = Buffer.alloc(0);
const EMPTY_LINE = Buffer.of(LINE_FEED);

const isIndented = ([first]: Buffer) => first === SPACE || first === TAB;

function writeAll(sieve: Sieve, text: Uint8Array): void {
  for (let at = 0; at < text.length; at += WINDOW_SIZE)
    sieve.write(text.subarray(at, at + WINDOW_SIZE));
}

function* linesOf(text: Buffer): Generator<Buffer> {
  for (let start = 0, end = 0; start < text.length; start = end) {
    end = text.indexOf(LINE_FEED, start) + 1 || text.length;
    yield text.subarray(start, end);
  }
}

export class InvalidLines implements Sink {
  count = 0;
  /** The number of the first line that was skipped. */
  first = 1;
  readonly unjudged = NO_BYTES;
  readonly syntax: Sink['syntax'];
  #trial: Sieve;
  /** The lines of a record that has not ended, and the pieces of a line that has not. */
  #record: Buffer[] = [];
  #line: Buffer[] = [];
  #heldBytes = 0;
  /** The inner lines of a broken, indented record may be JSON, but they are not records. */
  #isInBrokenRecord = false;

  constructor(
    private readonly sieve: Sieve,
    private readonly options: InputOptions,
  ) {
    this.syntax = sieve.syntax;
    this.#trial = documentSieve(options, NOTHING);
  }

  write(piece: Uint8Array, isLast = false): void {
    if (this.#heldBytes < MAX_UNSTREAMED_BYTES) this.#hold(Buffer.from(piece), isLast);
    else {
      // A document this large streams, so it cannot be taken back. All the rest is read as it is.
      for (const held of [...this.#record.splice(0), ...this.#line.splice(0), piece])
        writeAll(this.sieve, held);
    }
    if (isLast) this.sieve.write(NO_BYTES, true);
  }

  #hold(piece: Buffer, isLast: boolean): void {
    const end = piece.lastIndexOf(LINE_FEED) + 1;
    if (end > 0 || isLast) {
      const ending = isLast ? [piece, EMPTY_LINE] : [piece.subarray(0, end)];
      this.#judge(Buffer.concat([...this.#line.splice(0), ...ending]));
    }
    while (isLast && this.#record.length > 0) this.#recover();
    this.#line.push(piece.subarray(end));
    const isAllNew = end > 0 && this.#record.length === 0;
    this.#heldBytes = isAllNew ? piece.length - end : this.#heldBytes + piece.length;
  }

  #judge(lines: Buffer): void {
    const isBetweenRecords = this.#record.length === 0 && !this.#isInBrokenRecord;
    if (isBetweenRecords && !lines.includes('/*') && this.#isValid(lines)) this.#pass(lines);
    else for (const line of linesOf(lines)) this.#add(line);
  }

  #add(line: Buffer): void {
    this.#isInBrokenRecord &&= isIndented(line);
    if (this.#isInBrokenRecord) {
      this.#skip(line);
      return;
    }
    if (this.#record.push(line) === 1) this.#heldBytes = 0;
    const outcome = this.#try(line);
    if (outcome === 'broken') this.#recover();
    else if (outcome === 'ended') for (const held of this.#record.splice(0)) this.#pass(held);
  }

  #recover(): void {
    const [first, ...later] = this.#record.splice(0);
    this.#trial = documentSieve(this.options, NOTHING);
    this.#skip(first as Buffer);
    this.#isInBrokenRecord = later[0] !== undefined && isIndented(later[0]);
    const last = later.pop();
    // Each of these is judged alone, so that no line is tried more than twice.
    for (const line of later) {
      if (!(this.#isInBrokenRecord && isIndented(line)) && this.#isValid(line)) this.#pass(line);
      else this.#skip(line);
    }
    if (last) this.#add(last);
  }

  #try(lines: Buffer): 'ended' | 'open' | 'broken' {
    try {
      writeAll(this.#trial, lines);
      if (this.#trial.register(FRAME) !== FRAMES) return 'open';
      // This throws inside a comment. A stray `/*` in a log must not hide the records after it.
      if (lines.includes('/*')) this.#trial.write(NO_BYTES, true);
      return 'ended';
    } catch {
      return 'broken';
    }
  }

  #isValid(lines: Buffer): boolean {
    if (this.#try(lines) === 'ended') return true;
    this.#trial = documentSieve(this.options, NOTHING);
    return false;
  }

  #pass(lines: Buffer): void {
    if (this.count === 0) for (const _ of linesOf(lines)) this.first++;
    writeAll(this.sieve, lines);
  }

  /** The line's end stays, so that later lines keep their numbers. */
  #skip(line: Buffer): void {
    if (line.some((byte) => byte === 0 || byte > SPACE) || this.count === 0) this.count++;
    this.sieve.write(EMPTY_LINE);
  }
}
