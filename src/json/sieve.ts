// Runs the core over the input one window at a time, and collects what it keeps.
//
// The core stops at anything unusual and this file takes over: a word or a key that the window's end
// cut, a comment, a fault. All sieves share the core's one memory. Each puts its state there for one
// window and takes it out again, so streams can interleave.

import { tooDeep } from '../limits/depth.js';
import { DEFAULT_LIMITS } from '../limits/limits.js';
import { FOLD, LINE_FEED, OPEN_OBJECT, RETURN, SLASH, SPACE, STAR } from './core/characters.js';
import {
  BEFORE_KEY,
  BEFORE_VALUE,
  CLOSER,
  COLON,
  COMMA,
  COPY_FROM,
  COPY_TO,
  DECODED_KEY,
  DRAINED,
  EXPECTING,
  FOLLOWED,
  FRAME,
  FRAME_SIZE,
  FRAMES,
  HASHES,
  HASHES_END,
  IN_KEY,
  IN_STRING,
  INPUT,
  KEPT,
  KEY_MAY_REPEAT,
  LAST_FRAME,
  LINE_FEEDS,
  LINE_START,
  MARK,
  OUTPUT,
  PLAIN_KEY,
  PLAIN_KEY_SIZE,
  RECORDS_END,
  SKIP,
  STATE,
  STATE_SIZE,
  TABLE,
  TAKES_LINES,
  VALUE,
} from './core/layout.js';
import type { Expecting, Situation } from './diagnose.js';
import {
  badEscape,
  controlInString,
  earlyEnd,
  unexpectedCharacter,
  unexpectedWord,
} from './diagnose.js';
import { decoder, encoder, invalidUtf8 } from './encoding.js';
import { loadCore } from './load-core.js';
import type { JsonSettings } from './options.js';
import type { JsonSyntaxCode } from './syntax-error.js';
import { JsonSyntaxError } from './syntax-error.js';

const WORD_CHARACTER = /[\w$.+-]/;
const VALID_WORD = /^(?:-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?|true|false|null)$/;
const LENIENT_WORD = /^(?:NaN|-?Infinity)$/;
/** What joining files, JSON text sequences (RFC 7464) and DOS editors leave between documents. */
// biome-ignore lint/suspicious/noControlCharactersInRegex: those are control characters
const SEPARATOR = /^[\ufeff\x1e\x1a]/;
/** The start of an escape, up to and including the character that spoils it. */
const BROKEN_ESCAPE = /^\\(?:u[\da-fA-F]{0,3})?(.)?/su;
/** This many bytes always show whether an escape or a character is faulty, or only cut. */
const ENOUGH_TO_JUDGE = 10;
/** Equals no byte, so nothing closes the list of documents. */
const NO_CLOSER = 256;

/** The names that diagnose.ts has for the core's values of `expecting`. */
const EXPECTED = [
  'first-key',
  'key',
  'key',
  'colon',
  'first-value',
  'value',
  'value',
  'comma',
] as const;

export class Sieve {
  private readonly core = loadCore();
  /** The core's registers and frames between windows. */
  private saved = new Int32Array((FRAMES + FRAME_SIZE) / 4);
  /** The bytes at the last window's end that could not be judged yet. */
  private unjudged = new Uint8Array(0);
  private line = 1;
  /** Where the line starts, as an address in the current window. It may lie far before it. */
  private lineStart = INPUT;
  /** The word being read. Long runs of digits are shortened, since only its form is checked. */
  private word: string | undefined = undefined;
  private wordColumn = 0;
  /** Inside a comment: `//`, `/*`, or `*` after a star that may end it. */
  private comment: string | undefined = undefined;

  /** `kept` is space to collect in, which is replaced if it proves too small. */
  constructor(
    private readonly table: Int32Array,
    private readonly settings: JsonSettings,
    private kept: Uint8Array = new Uint8Array(0),
  ) {
    const { saved } = this;
    saved[EXPECTING / 4] = VALUE;
    saved[FRAME / 4] = saved[FOLLOWED / 4] = FRAMES;
    saved[HASHES_END / 4] = HASHES;
    saved[TAKES_LINES / 4] = Number(settings.lines);
    saved[(FRAMES + CLOSER) / 4] = NO_CLOSER;
    saved[(FRAMES + STATE) / 4] = SKIP + STATE_SIZE;
  }

  get keptSize(): number {
    return this.saved[KEPT / 4] as number;
  }

  get keyMayRepeat(): boolean {
    return this.saved[KEY_MAY_REPEAT / 4] !== 0;
  }

  /** Whether the text so far ends inside an escape, or at a fault that is not reported yet. */
  get isUndecided(): boolean {
    return this.unjudged.length > 0;
  }

  /** Reads at most a window of UTF-8. `extraBytes` of it stand for nothing in the user's text. */
  write(piece: Uint8Array, isLast = false, extraBytes = 0): void {
    const { bytes, words } = this.core;
    const end = INPUT + this.unjudged.length + piece.length;
    words.set(this.saved);
    words.set(this.table, TABLE / 4);
    bytes.set(this.unjudged, INPUT);
    bytes.set(piece, end - piece.length);
    bytes[end] = 0;
    try {
      const stop = this.run(end, isLast);
      const goesOn = words[COPY_FROM / 4] !== 0 && words[COPY_TO / 4] === 0;
      this.core.copyUpTo(stop);
      if (goesOn) words[COPY_FROM / 4] = INPUT;
      this.lineStart += INPUT - stop + extraBytes;
      this.unjudged = bytes.slice(stop, end);
    } finally {
      // Also after a fault, since the records before it are still given out.
      this.drain();
      this.saved = words.slice(0, ((words[FRAME / 4] as number) + FRAME_SIZE) / 4);
    }
  }

  /** The values kept so far, or only a stream's whole records. Each is followed by a comma. */
  take(onlyRecords: boolean): Uint8Array {
    const { saved, kept, keptSize } = this;
    if (!onlyRecords) return kept.subarray(0, keptSize);
    const size = saved[RECORDS_END / 4] as number;
    if (size > 0) {
      // New space, so that one large record does not leave its memory held.
      this.kept = kept.slice(size, keptSize);
      const positions = [KEPT, DRAINED, MARK, RECORDS_END];
      for (let frame = FRAMES; frame <= (saved[FOLLOWED / 4] as number); frame += FRAME_SIZE)
        positions.push(frame + BEFORE_KEY, frame + BEFORE_VALUE);
      for (const at of positions) saved[at / 4] = Math.max(0, (saved[at / 4] as number) - size);
    }
    return kept.subarray(0, size);
  }

  /** An error at a position in the window, by default after all that was written. */
  fault(code: JsonSyntaxCode, problem: string, at = INPUT + this.unjudged.length): JsonSyntaxError {
    return new JsonSyntaxError(code, problem, this.line, at - this.lineStart + 1);
  }

  private drain(): void {
    const { bytes, words } = this.core;
    const size = words[KEPT / 4] as number;
    const drained = words[DRAINED / 4] as number;
    if (size > this.kept.length) {
      const larger = new Uint8Array(Math.max(size, 2 * this.kept.length));
      larger.set(this.kept.subarray(0, drained));
      this.kept = larger;
    }
    this.kept.set(bytes.subarray(OUTPUT, OUTPUT + size - drained), drained);
    words[DRAINED / 4] = size;
  }

  /** Calls a function of the core that passes over text, and takes note of the lines that it passed. */
  private pass(over: (start: number) => number, start: number): number {
    const { words } = this.core;
    words[LINE_FEEDS / 4] = words[LINE_START / 4] = 0;
    const stop = over(start);
    const lineFeeds = words[LINE_FEEDS / 4] as number;
    this.line += lineFeeds;
    this.lineStart = (lineFeeds > 0 ? 0 : this.lineStart) + (words[LINE_START / 4] as number);
    return stop;
  }

  private situation(): Situation {
    const { words } = this.core;
    const closer = words[((words[FRAME / 4] as number) + CLOSER) / 4] as number;
    return {
      expecting: EXPECTED[words[EXPECTING / 4] as number] as Expecting,
      closer: closer === NO_CLOSER ? undefined : String.fromCharCode(closer),
    };
  }

  /** Reads the window as far as it can be judged, and returns where that is. */
  private run(end: number, isLast: boolean): number {
    const { words, scan } = this.core;
    let at = INPUT;
    while (true) {
      if (this.word !== undefined) at = this.passWord(at, end, isLast);
      if (this.comment) at = this.passComment(at, end);
      if (this.word === undefined && !this.comment) at = this.pass(scan, at);
      if (words[EXPECTING / 4] === DECODED_KEY) this.decodeKey();
      else if (at === end) break;
      else {
        const next = this.passUnusual(at, end);
        if (next >= 0) at = next;
        else if (isLast || end - at >= ENOUGH_TO_JUDGE) throw this.faultAt(at, end);
        else break;
      }
    }
    if (isLast) this.checkEnd(end);
    return at;
  }

  private decodeKey(): void {
    const { bytes, words, copyUpTo, findKey } = this.core;
    copyUpTo(0);
    this.drain();
    const spelled = this.kept.subarray(words[MARK / 4], words[KEPT / 4]);
    // A key too long for the space is longer than any name in the table, also when cut short.
    const space = bytes.subarray(PLAIN_KEY, PLAIN_KEY + PLAIN_KEY_SIZE);
    const { written } = encoder.encodeInto(`"${JSON.parse(decoder.decode(spelled))}"`, space);
    findKey(words[FRAME / 4] as number, PLAIN_KEY, PLAIN_KEY + written);
    words[EXPECTING / 4] = COLON;
  }

  private get isInString(): boolean {
    const expecting = this.core.words[EXPECTING / 4];
    return expecting === IN_KEY || expecting === IN_STRING;
  }

  /** The frame of the value that is being read, if the core's `keep` functions must hear of it. */
  private get followedFrame(): number {
    const { words } = this.core;
    return words[FRAME / 4] === words[FOLLOWED / 4] ? (words[FRAME / 4] as number) : 0;
  }

  /** Deals with what the core stopped at, and returns where to go on; -1 if it cannot. */
  private passUnusual(at: number, end: number): number {
    if (this.isInString || this.comment) return -1;
    const { bytes, words } = this.core;
    const { lenient, lines } = this.settings;
    const { expecting, closer } = this.situation();
    const text = decoder.decode(bytes.subarray(at, Math.min(end, at + 3)));
    const first = text.charAt(0);
    if (WORD_CHARACTER.test(first)) {
      this.word = '';
      this.wordColumn = at - this.lineStart + 1;
      if (this.followedFrame && expecting.endsWith('value'))
        this.core.beginValue(this.followedFrame, at);
      return at;
    }
    if (lenient && /^\/[/*]/.test(text)) {
      this.comment = text.slice(0, 2);
      bytes.fill(SPACE, at, at + 2);
      return at + 2;
    }
    const isAfterComma = expecting === 'key' || (expecting === 'value' && closer === ']');
    if (lenient && first === closer && isAfterComma) {
      words[EXPECTING / 4] = COMMA;
      return at;
    }
    if (!(lines && !closer && SEPARATOR.test(first))) return -1;
    const size = first === '\ufeff' ? 3 : 1;
    this.lineStart += size;
    return at + size;
  }

  private passWord(start: number, end: number, isLast: boolean): number {
    const { bytes, words } = this.core;
    let at = start;
    while (at < end && WORD_CHARACTER.test(String.fromCharCode(bytes[at] as number))) at++;
    const word = (this.word + decoder.decode(bytes.subarray(start, at))).replace(
      /(\d{50})\d+/g,
      '$1',
    );
    // What is still this long can be no number.
    this.word = at === end && !isLast && word.length < 200 ? word : undefined;
    if (this.word !== undefined) return at;
    const situation = this.situation();
    const isValid = VALID_WORD.test(word) || (this.settings.lenient && LENIENT_WORD.test(word));
    if (!isValid || !situation.expecting.endsWith('value')) {
      const isCut = at === end && isLast && situation.closer && !isValid && isStartOfWord(word);
      if (isCut) throw this.fault('json-truncated', earlyEnd(false, situation), end);
      throw new JsonSyntaxError(
        'json-syntax',
        unexpectedWord(word, situation),
        this.line,
        this.wordColumn,
      );
    }
    if (this.followedFrame) this.core.endValue(this.followedFrame, at);
    words[EXPECTING / 4] = COMMA;
    return at;
  }

  /** Turns the comment into spaces, so that it does no harm inside a value that is kept. */
  private passComment(start: number, end: number): number {
    const { bytes, endOfWideText } = this.core;
    let at = start;
    while (this.comment && at < end) {
      const byte = bytes[at] as number;
      const next = byte < 128 ? at + 1 : this.pass(endOfWideText, at);
      if (next === at) break;
      bytes.fill(SPACE, at, next);
      at = next;
      if (byte === LINE_FEED) {
        this.line++;
        this.lineStart = at;
      }
      if (this.comment === '//')
        this.comment = byte === LINE_FEED || byte === RETURN ? undefined : '//';
      else if (this.comment === '*' && byte === SLASH) this.comment = undefined;
      else this.comment = byte === STAR ? '*' : '/*';
    }
    return at;
  }

  private faultAt(at: number, end: number): Error {
    const { bytes, words, endOfWideText } = this.core;
    const byte = bytes[at] as number;
    if (byte > 127 && endOfWideText(at) === at)
      return this.fault('json-encoding', invalidUtf8(byte), at);
    const text = decoder.decode(bytes.subarray(at, Math.min(end, at + ENOUGH_TO_JUDGE)));
    const [character = ''] = text;
    const situation = this.situation();
    let problem = unexpectedCharacter(character, situation);
    if (this.isInString) {
      const [broken, spoiler] = BROKEN_ESCAPE.exec(text) ?? [];
      if (broken && !spoiler) return this.fault('json-truncated', earlyEnd(true, situation), end);
      problem = broken ? badEscape(broken) : controlInString(character);
    } else if (words[FRAME / 4] === LAST_FRAME && (byte | FOLD) === OPEN_OBJECT) {
      return tooDeep(DEFAULT_LIMITS.maxDepth);
    }
    return this.fault('json-syntax', problem, at);
  }

  private checkEnd(end: number): void {
    const situation = this.situation();
    let problem: string | undefined;
    if (this.comment && this.comment !== '//') problem = 'the input ends inside a comment';
    else if (this.isInString || situation.closer) problem = earlyEnd(this.isInString, situation);
    else if (situation.expecting === 'value' && !this.settings.lines)
      problem = 'the input is empty';
    if (problem) throw this.fault('json-truncated', problem, end);
  }
}

function isStartOfWord(word: string): boolean {
  return (
    VALID_WORD.test(`${word}0`) || ['true', 'false', 'null'].some((whole) => whole.startsWith(word))
  );
}
