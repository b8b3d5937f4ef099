// Stands before the reader's sieve, and empties the lines that are not JSON.
//
// A second sieve tries the text first. A record is held until it has ended and so has its last line.
// If it is broken, its first line is dropped and the later ones are judged again, since a record that
// was cut off shows its fault only inside the good record after it.
import { MAX_UNSTREAMED_BYTES } from '../../limits/command.js';
import { joined, NO_BYTES } from '../bytes.js';
import { LINE_FEED, SLASH, STAR } from '../core/characters.js';
import { FRAME, FRAMES } from '../core/layout.js';
import { decoder } from '../encoding.js';
import type { JsonSettings } from '../options.js';
import type { Sink } from '../sieve/input.js';
import type { Sieve } from '../sieve/sieve.js';
import { Gate, type Skipped } from './gate.js';
import {
  closes,
  EMPTY_LINE,
  endsLine,
  indentOf,
  linesOf,
  nextOuterLine,
  RECORD_SEPARATOR,
  writeAll,
} from './lines.js';
import { Trial } from './trial.js';

/** Unlike the start of a pattern such as `/*.js`. */
const COMMENT_START = /\/\*[\s*]/;

/** Whether a comment may hide records: one that starts with `/*`, or any before a separator in its line. */
function mayHideRecords(text: Uint8Array): boolean {
  const has = (byte: number, follows: (before: number | undefined) => boolean) => {
    for (let at = text.indexOf(byte, 1); at >= 0; at = text.indexOf(byte, at + 1))
      if (follows(text[at - 1])) return true;
    return false;
  };
  return (
    has(STAR, (before) => before === SLASH) ||
    has(RECORD_SEPARATOR, (before) => before !== LINE_FEED)
  );
}

/** The reader's option `skipping`. It keeps count in `skipped`. */
export const skippingInvalidLines = (skipped: Skipped) => (sieve: Sieve, settings: JsonSettings) =>
  new InvalidLines(sieve, new Trial(settings), new Gate(sieve, skipped));

class InvalidLines implements Sink {
  readonly unjudged = NO_BYTES;
  readonly syntax: Sink['syntax'];
  /** The lines of a record that has not ended, and the pieces of a line that has not. */
  #record: Uint8Array[] = [];
  #line: Uint8Array[] = [];
  #heldBytes = 0;
  /** Whether the record is so large that it streams. It then cannot be taken back, and is passed as it comes. */
  #isTooLarge = false;
  /** How far a broken record was indented. The lines inside it may be JSON, but they are not records. */
  #brokenIndent = Infinity;

  constructor(
    private readonly sieve: Sieve,
    private readonly trial: Trial,
    private readonly gate: Gate,
  ) {
    this.syntax = sieve.syntax;
  }

  write(piece: Uint8Array, isLast = false): void {
    // A copy, since the source may use its buffer again.
    let rest = new Uint8Array(piece);
    while (this.#isTooLarge && rest.length > 0) {
      const lines = rest.subarray(0, nextOuterLine(rest));
      rest = rest.subarray(lines.length);
      writeAll(this.sieve, lines);
      this.#isTooLarge = !endsLine(lines) || this.sieve.register(FRAME) !== FRAMES;
    }
    if (!this.#isTooLarge) this.#hold(rest, isLast);
    if (this.#heldBytes >= MAX_UNSTREAMED_BYTES) this.#letGo();
    if (!isLast) return;
    this.gate.flush();
    this.sieve.write(NO_BYTES, true);
  }

  #letGo(): void {
    this.#heldBytes = 0;
    // Only a comment that is never closed is held outside any container.
    if (this.#record.length > 0 && !this.trial.isInContainer) {
      this.#dropBrokenRecord();
      return;
    }
    this.#isTooLarge = true;
    this.trial.restart();
    this.gate.expectContainers();
    for (const held of [...this.#record.splice(0), ...this.#line.splice(0)])
      writeAll(this.sieve, held);
  }

  #hold(piece: Uint8Array, isLast: boolean): void {
    const end = piece.lastIndexOf(LINE_FEED) + 1;
    if (end > 0 || isLast) {
      const ending = isLast ? [piece, EMPTY_LINE] : [piece.subarray(0, end)];
      this.#addLines(joined([...this.#line.splice(0), ...ending]));
    }
    if (isLast) this.#dropOpenRecord();
    this.#line.push(piece.subarray(end));
    const isAllNew = end > 0 && this.#record.length === 0;
    this.#heldBytes = isAllNew ? piece.length - end : this.#heldBytes + piece.length;
  }

  /** Most lines are good, so they are tried together first. */
  #addLines(lines: Uint8Array): void {
    const isBetweenRecords = this.#record.length === 0 && this.#brokenIndent === Infinity;
    const content = isBetweenRecords && !mayHideRecords(lines) && this.trial.judge(lines);
    if (content && content !== 'mixed') this.gate.take(lines, content);
    else for (const line of linesOf(lines)) this.#addLine(line);
  }

  #addLine(line: Uint8Array): void {
    if (line[0] === RECORD_SEPARATOR) this.#dropOpenRecord();
    if (indentOf(line) > this.#brokenIndent) {
      this.gate.take(line, undefined);
      return;
    }
    this.#brokenIndent = Infinity;
    const isFirst = this.#record.push(line) === 1;
    if (isFirst) this.#heldBytes = 0;
    const outcome = this.trial.add(line);
    if (outcome === 'broken' || (outcome === 'open' && isFirst && this.#opensPattern(line)))
      this.#dropBrokenRecord();
    else if (outcome !== 'open')
      for (const held of this.#record.splice(0)) this.gate.take(held, outcome);
  }

  #opensPattern(line: Uint8Array): boolean {
    return !this.trial.isInContainer && !COMMENT_START.test(decoder.decode(line));
  }

  #dropOpenRecord(): void {
    while (this.#record.length > 0) this.#dropBrokenRecord();
  }

  /** Its first line is skipped, and its last lines may start a good record. */
  #dropBrokenRecord(): void {
    const [first, ...later] = this.#record.splice(0) as [Uint8Array, ...Uint8Array[]];
    this.trial.restart();
    this.gate.take(first, undefined);
    const indent = indentOf(first);
    if (later[0] && indentOf(later[0]) > indent) this.#brokenIndent = indent;
    // A comment can hide the fault until the middle of a later record, which then starts afresh.
    // Without a start, the index -1 takes only the last line.
    const starts = later.map((line) => indentOf(line) <= indent && !closes(line));
    const last = later.splice(starts.lastIndexOf(true));
    this.#saveRecordsAmong(later, indent);
    for (const line of last) this.#addLine(line);
  }

  /** Each record is judged alone, so that the time stays linear. Lines deeper than `indent` start none. */
  #saveRecordsAmong(lines: readonly Uint8Array[], indent: number): void {
    const isInner = (line: Uint8Array | undefined) => line !== undefined && indentOf(line) > indent;
    for (let start = 0, end = 1; start < lines.length; start = end++) {
      const line = lines[start] as Uint8Array;
      const content = isInner(line) ? undefined : this.trial.judge(line);
      if (content) {
        this.gate.take(line, content);
        continue;
      }
      while (isInner(lines[end])) end++;
      if (end < lines.length && closes(lines[end] as Uint8Array)) end++;
      const record = joined(lines.slice(start, end));
      this.gate.take(record, isInner(line) ? undefined : this.trial.judge(record));
    }
  }
}
