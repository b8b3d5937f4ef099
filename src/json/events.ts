// Turns server-sent events into documents one after another, for the reader.
//
// All but the data is blanked out, so each character keeps its line and column. An event is held until
// it has ended, and its data must then be exactly one document.

import { LimitError } from '../errors.js';
import { spellCount } from '../limits/limits.js';
import { joined, NO_BYTES } from './bytes.js';
import { LINE_FEED, RETURN, SPACE } from './core/characters.js';
import { WINDOW_SIZE } from './core/layout.js';
import { decoder } from './encoding.js';
import type { JsonSettings } from './options.js';
import { listOf, Reach } from './reach.js';
import { Input, type Sink } from './sieve/input.js';
import { Sieve } from './sieve/sieve.js';
import { tableOf } from './sieve/table.js';
import { EMPTY_LINE, writeAll } from './skip/lines.js';
import { JsonSyntaxError } from './syntax-error.js';

/** The bytes of `data:`. A line of only `data` has that field too. */
const FIELD = [100, 97, 116, 97, 58];
/** The start of a comment, or of one of the standard's other fields. */
const OTHER_FIELD = /^(?::|(?:event|id|retry)(?::|$))/;
/** Enough for `[DONE]` with its field and some blanks. */
const SHORT_DATA = 32;

let tableOfNothing: Int32Array | undefined;

const isVisible = (byte: number) => byte > SPACE;
const isDataLine = (line: Uint8Array) =>
  line.length >= FIELD.length - 1 &&
  FIELD.every((byte, at) => at === line.length || line[at] === byte);

/** For a short event this is far quicker than a new sieve. The reader still checks the encoding. */
function parses(text: Uint8Array): boolean {
  try {
    JSON.parse(decoder.decode(text));
    return true;
  } catch {
    return false;
  }
}

export class Events implements Sink {
  /** Whether `[DONE]` has come, and whether more than blanks came behind it. */
  isDone = false;
  hasRest = false;
  readonly unjudged = NO_BYTES;
  readonly #input = new Input(this);
  #lineNumber = 1;
  /** The line of the event's first data. */
  #eventLine = 1;
  #followsReturn = false;
  /** The pieces of a line that has not ended, and the lines of an event from its first data on. */
  #line: Uint8Array[] = [];
  #event: Uint8Array[] = [];
  #heldBytes = 0;
  #output: Uint8Array[] = [];
  #hasData = false;
  /** The first line that is no part of an event, such as the text of a server's error. */
  #strayLine = 0;

  /** With `onInvalid`, an event that is not JSON is passed over. */
  constructor(
    private readonly settings: JsonSettings,
    private readonly onInvalid?: (line: number) => void,
  ) {}

  /** The input places its faults of encoding with this. */
  get syntax(): Sink['syntax'] {
    return this.#sieveAt(this.#lineNumber).syntax;
  }

  /** The documents that a chunk completes. A fault is thrown after the documents before it. */
  *read(chunk: string | Uint8Array, isLast: boolean): Generator<Uint8Array, void, undefined> {
    const windows = this.#input.write(chunk, isLast);
    for (let isRead: unknown; !isRead && !this.isDone; ) {
      try {
        isRead = windows.next().done;
      } finally {
        if (this.#output.length > 0) yield joined(this.#output.splice(0));
      }
    }
  }

  /** Takes a window of UTF-8 from the input. */
  write(window: Uint8Array, isLast = false): void {
    // A copy, since lines are held and changed, and the source may use its buffer again.
    const piece = new Uint8Array(window);
    let start = 0;
    for (let at = 0; at < piece.length && !this.isDone; at++) {
      const byte = piece[at];
      if (byte !== LINE_FEED && byte !== RETURN) continue;
      const endsPair = byte === LINE_FEED && at === start && this.#followsReturn;
      if (!endsPair) this.#endLine(piece.subarray(start, at));
      this.#followsReturn = byte === RETURN;
      start = at + 1;
    }
    const rest = piece.subarray(start);
    if (this.isDone) this.hasRest ||= rest.some(isVisible);
    else if (isLast) this.#endInput();
    else if (rest.length > 0) {
      this.#followsReturn = false;
      this.#hold(rest.length);
      this.#line.push(rest);
    }
  }

  #hold(bytes: number): void {
    this.#heldBytes += bytes;
    const most = this.settings.maxKeptBytes;
    if (this.#heldBytes <= most) return;
    const problem = `The event at line ${this.#lineNumber} has over ${spellCount(most)} bytes`;
    throw new LimitError('max-kept', `${problem} (maxKeptBytes)`);
  }

  #endLine(end: Uint8Array): void {
    this.#hold(end.length + 1);
    let line = this.#line.length > 0 ? joined([...this.#line.splice(0), end]) : end;
    // The input takes a byte-order mark off bytes, but not off a string.
    if (this.#lineNumber === 1 && line.subarray(0, 3).join() === '239,187,191')
      line = line.subarray(3);
    if (line.length === 0) this.#endEvent(false);
    else if (isDataLine(line)) {
      if (this.#event.length === 0) this.#eventLine = this.#lineNumber;
      this.#hasData = true;
      this.#event.push(line.fill(SPACE, 0, FIELD.length));
    } else if (!this.#hasData && !OTHER_FIELD.test(decoder.decode(line.subarray(0, 6)))) {
      this.#strayLine ||= this.#lineNumber;
    }
    if (this.#event.length === 0) this.#heldBytes = 0;
    (this.#event.length > 0 ? this.#event : this.#output).push(EMPTY_LINE);
    this.#lineNumber++;
  }

  #endEvent(isCut: boolean): void {
    if (this.#event.length === 0) return;
    const lines = this.#event.splice(0);
    const text = joined(lines);
    this.isDone = text.length < SHORT_DATA && decoder.decode(text).trim() === '[DONE]';
    if (this.isDone) return;
    // Servers send empty data to keep a connection open.
    if (text.some(isVisible) && this.#isDocument(text.subarray(0, -1), isCut))
      this.#output.push(text);
    else for (const line of lines) if (line === EMPTY_LINE) this.#output.push(line);
  }

  #isDocument(text: Uint8Array, isCut: boolean): boolean {
    if (text.length < WINDOW_SIZE && parses(text)) return true;
    const sieve = this.#sieveAt(this.#eventLine);
    try {
      writeAll(sieve, text);
      sieve.write(NO_BYTES, true);
      return true;
    } catch (error) {
      if (!(error instanceof JsonSyntaxError)) throw error;
      if (!this.onInvalid) throw inEvent(error, isCut);
      this.onInvalid(this.#eventLine);
      return false;
    }
  }

  #endInput(): void {
    if (this.#line.length > 0) this.#endLine(NO_BYTES);
    this.#endEvent(true);
    if (this.#hasData || !this.#strayLine) return;
    // The standard ignores such lines, which would make a server's error look like an empty answer.
    const problem =
      "expected events, but no line starts with 'data:'; the server may have sent an error";
    throw new JsonSyntaxError('json-syntax', problem, this.#strayLine, 1);
  }

  #sieveAt(line: number): Sieve {
    tableOfNothing ??= tableOf(listOf(new Reach()), {}) as Int32Array;
    const sieve = new Sieve(tableOfNothing, { ...this.settings, lines: false });
    sieve.syntax.line = line;
    return sieve;
  }
}

/** The sieve takes an event's data for the whole input. Only a last event can be cut short. */
function inEvent({ code, problem, line, column }: JsonSyntaxError, isCut: boolean): Error {
  const worded = problem.replace(/the end \(.*?\)/, "the end of the event's data");
  if (isCut || code !== 'json-truncated') return new JsonSyntaxError(code, worded, line, column);
  const early = worded.replace('the input', "the event's data").replace(/; it may.*/, '');
  return new JsonSyntaxError('json-syntax', early, line, column);
}
