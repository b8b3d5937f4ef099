// For --skip-invalid: stands before the sieve, and empties the lines that are not JSON.
//
// A second sieve tries the text first. A record is held until it has ended and so has its last line.
// If it is broken, its first line is dropped and the later ones are judged again, since a record that
// was cut off shows its fault only inside the good record after it.
import { CLOSE_OBJECT, FOLD, LINE_FEED, SPACE, TAB } from '../../json/core/characters.js';
import { FRAME, FRAMES, WINDOW_SIZE } from '../../json/core/layout.js';
import { Reach } from '../../json/reach.js';
import type { Sink } from '../../json/sieve/input.js';
import type { Sieve } from '../../json/sieve/sieve.js';
import { MAX_UNSTREAMED_BYTES } from '../../limits/command.js';
import { documentSieve, type InputOptions } from './reading.js';

const NOTHING = new Reach();
const NO_BYTES = Buffer.alloc(0);
const EMPTY_LINE = Buffer.of(LINE_FEED);

/** Unlike the start of a pattern such as `/*.js`. */
const COMMENT_START = /\/\*[\s*]/;

const indentOf = (line: Buffer) => line.findIndex((byte) => byte !== SPACE && byte !== TAB);
const closes = (line: Buffer) => ((line[indentOf(line)] as number) | FOLD) === CLOSE_OBJECT;

/** Where the next line with no indentation starts, or else the end. */
function nextOuterLine(text: Buffer): number {
  let at = text.indexOf(LINE_FEED) + 1;
  while (at > 0 && (text[at] === SPACE || text[at] === TAB)) at = text.indexOf(LINE_FEED, at) + 1;
  return at || text.length;
}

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
  /** Whether the record is so large that it streams. It then cannot be taken back, and is passed as it comes. */
  #isTooLarge = false;
  /** How far a broken record was indented. The lines inside it may be JSON, but they are not records. */
  #brokenIndent = Infinity;

  constructor(
    private readonly sieve: Sieve,
    private readonly options: InputOptions,
  ) {
    this.syntax = sieve.syntax;
    this.#trial = documentSieve(options, NOTHING);
  }

  write(piece: Uint8Array, isLast = false): void {
    let rest = Buffer.from(piece);
    while (this.#isTooLarge && rest.length > 0) {
      const lines = rest.subarray(0, nextOuterLine(rest));
      rest = rest.subarray(lines.length);
      this.#pass(lines);
      this.#isTooLarge = lines.at(-1) !== LINE_FEED || this.sieve.register(FRAME) !== FRAMES;
    }
    if (!this.#isTooLarge) this.#hold(rest, isLast);
    if (this.#heldBytes >= MAX_UNSTREAMED_BYTES) this.#letGo();
    if (isLast) this.sieve.write(NO_BYTES, true);
  }

  #letGo(): void {
    this.#heldBytes = 0;
    // Only a comment that is never closed is held outside any container.
    if (this.#record.length > 0 && this.#trial.register(FRAME) === FRAMES) {
      this.#recover();
      return;
    }
    this.#isTooLarge = true;
    this.#trial = documentSieve(this.options, NOTHING);
    for (const held of [...this.#record.splice(0), ...this.#line.splice(0)]) this.#pass(held);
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
    const isBetweenRecords = this.#record.length === 0 && this.#brokenIndent === Infinity;
    if (isBetweenRecords && !lines.includes('/*') && this.#isValid(lines)) this.#pass(lines);
    else for (const line of linesOf(lines)) this.#add(line);
  }

  #add(line: Buffer): void {
    if (indentOf(line) > this.#brokenIndent) {
      this.#skip(line);
      return;
    }
    this.#brokenIndent = Infinity;
    if (this.#record.push(line) === 1) this.#heldBytes = 0;
    const outcome = this.#try(line);
    if (outcome === 'broken') this.#recover();
    else if (outcome === 'ended') for (const held of this.#record.splice(0)) this.#pass(held);
  }

  #recover(): void {
    const [first, ...later] = this.#record.splice(0) as [Buffer, ...Buffer[]];
    this.#trial = documentSieve(this.options, NOTHING);
    this.#skip(first);
    const indent = indentOf(first);
    const isInner = (line: Buffer | undefined) => line !== undefined && indentOf(line) > indent;
    if (isInner(later[0])) this.#brokenIndent = indent;
    const last = later.pop();
    // Each record among these is judged alone, so that the time stays linear.
    for (let start = 0, end = 1; start < later.length; start = end++) {
      const line = later[start] as Buffer;
      if (!isInner(line) && this.#isValid(line)) {
        this.#pass(line);
        continue;
      }
      while (isInner(later[end])) end++;
      if (end < later.length && closes(later[end] as Buffer)) end++;
      const lines = later.slice(start, end);
      if (!isInner(line) && this.#isValid(Buffer.concat(lines))) this.#pass(Buffer.concat(lines));
      else for (const broken of lines) this.#skip(broken);
    }
    if (last) this.#add(last);
  }

  #try(lines: Buffer): 'ended' | 'open' | 'broken' {
    try {
      writeAll(this.#trial, lines);
    } catch {
      return 'broken';
    }
    if (this.#trial.register(FRAME) !== FRAMES) return 'open';
    if (!this.#trial.syntax.isInComment) return 'ended';
    return this.#record.length > 1 || COMMENT_START.test(lines.toString()) ? 'open' : 'broken';
  }

  #isValid(lines: Buffer): boolean {
    if (this.#try(lines) === 'ended') return true;
    this.#trial = documentSieve(this.options, NOTHING);
    return false;
  }

  #pass(lines: Buffer): void {
    if (this.count === 0)
      for (const line of linesOf(lines)) this.first += Number(line.at(-1) === LINE_FEED);
    writeAll(this.sieve, lines);
  }

  /** The line's end stays, so that later lines keep their numbers. */
  #skip(line: Buffer): void {
    if (line.some((byte) => byte === 0 || byte > SPACE) || this.count === 0) this.count++;
    this.sieve.write(EMPTY_LINE);
  }
}
