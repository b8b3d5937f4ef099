// Takes over wherever the core stops: at a word that a window's end may have cut, at what only `lenient`
// allows, and at a fault, which it names and places.

import { tooDeep } from '../../limits/depth.js';
import { DEFAULT_LIMITS } from '../../limits/limits.js';
import {
  BACKSLASH,
  FOLD,
  LINE_FEED,
  OPEN_OBJECT,
  RETURN,
  SLASH,
  SPACE,
  STAR,
} from '../core/characters.js';
import {
  CLOSER,
  COLON,
  COMMA,
  DECODED_KEY,
  ENTERED,
  EXPECTING,
  FIRST_LINE,
  FRAME,
  IN_KEY,
  IN_STRING,
  INPUT,
  LAST_FRAME,
  LINE_FEEDS,
  LINE_START,
  NO_CLOSER,
} from '../core/layout.js';
import { decoder, invalidUtf8 } from '../encoding.js';
import type { JsonSettings } from '../options.js';
import type { JsonSyntaxCode } from '../syntax-error.js';
import { JsonSyntaxError } from '../syntax-error.js';
import type { Expecting } from './diagnose.js';
import {
  badEscape,
  controlInString,
  earlyEnd,
  unexpectedCharacter,
  unexpectedWord,
} from './diagnose.js';
import type { Core } from './load-core.js';

const WORD_CHARACTER = /[\w$.+-]/;
const VALID_WORD = /^(?:-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?|true|false|null)$/;
const LENIENT_WORD = /^(?:NaN|-?Infinity)$/;
/** What joining files, JSON text sequences (RFC 7464) and DOS editors leave between documents. */
const SEPARATORS = ['\ufeff', '\x1e', '\x1a'];
/** The start of an escape, up to and including the character that spoils it. */
const BROKEN_ESCAPE = /^\\(?:u[\da-fA-F]{0,3})?(.)?/su;
/** This many bytes always show whether an escape or a character is faulty, or only cut. */
const ENOUGH_TO_JUDGE = 10;
/** The core has only 32-bit integers. */
const LAST_COUNTED_LINE = 2e9;

/** The names that diagnose.ts has for the core's values of `expecting`. */
const EXPECTED: readonly Expecting[] = [
  'first-key',
  'key',
  'key',
  'colon',
  'first-value',
  'value',
  'value',
  'comma',
];

/** Whether a byte near the window's end may start a character, an escape or a comment that goes on. */
function mayBeCut(byte: number, bytesLeft: number): boolean {
  return bytesLeft < ENOUGH_TO_JUDGE && (byte > 127 || byte === BACKSLASH || byte === SLASH);
}

export function isStartOfWord(word: string): boolean {
  return (
    VALID_WORD.test(word) ||
    VALID_WORD.test(`${word}0`) ||
    ['true', 'false', 'null'].some((whole) => whole.startsWith(word))
  );
}

export class Syntax {
  readonly #core: Core;
  readonly #settings: JsonSettings;
  readonly #decodeKey: () => void;
  line = 1;
  /** Where the line starts, as an address in the current window. It may lie far before it. */
  lineStart = INPUT;
  /** The word being read. Long runs of digits are shortened, since only its form is checked. */
  #word: string | undefined;
  #wordColumn = 0;
  /** Inside a comment: `//`, `/*`, or `*` after a star that may end it. */
  #comment: string | undefined;

  constructor(core: Core, settings: JsonSettings, decodeKey: () => void) {
    this.#core = core;
    this.#settings = settings;
    this.#decodeKey = decodeKey;
  }

  /** Reads the window as far as it can be judged, and returns where that is. The next starts there. */
  readWindow(end: number, isLast: boolean): number {
    const { bytes, read, write, scan } = this.#core;
    let at = INPUT;
    while (true) {
      if (this.#word !== undefined) at = this.#passWord(at, end, isLast);
      if (this.#comment) at = this.#passComment(at, end);
      if (this.#word === undefined && !this.#comment) at = this.#countingLines(scan, at);
      if (read(EXPECTING) === DECODED_KEY) {
        this.#decodeKey();
        write(EXPECTING, COLON);
        continue;
      }
      if (at === end) break;
      const next = this.#passUnusual(at, end);
      if (next > 0) at = next;
      else if (!isLast && mayBeCut(bytes[at] as number, end - at)) break;
      else throw this.#faultAt(at, end);
    }
    if (isLast) this.#checkEnd(end);
    this.lineStart += INPUT - at;
    return at;
  }

  /** The word at the last window's end, which may go on. */
  get openWord(): string | undefined {
    return this.#word;
  }

  get isInComment(): boolean {
    return this.#comment !== undefined;
  }

  /** An error at an address in the window. */
  fault(code: JsonSyntaxCode, problem: string, at: number): JsonSyntaxError {
    return new JsonSyntaxError(code, problem, this.line, at - this.lineStart + 1);
  }

  /** Calls a function of the core that passes over text, and takes note of the lines that it passed. */
  #countingLines(pass: (start: number) => number, start: number): number {
    const { read, write } = this.#core;
    write(FIRST_LINE, Math.min(this.line, LAST_COUNTED_LINE));
    write(LINE_FEEDS, 0);
    write(LINE_START, 0);
    const stop = pass(start);
    this.line += read(LINE_FEEDS);
    this.lineStart = (read(LINE_FEEDS) > 0 ? 0 : this.lineStart) + read(LINE_START);
    return stop;
  }

  #situation() {
    const { read } = this.#core;
    const frame = read(FRAME);
    const closer = read(frame + CLOSER);
    const expecting = EXPECTED[read(EXPECTING)] as Expecting;
    return {
      expecting,
      closer: closer === NO_CLOSER ? undefined : String.fromCharCode(closer),
      takesValue: expecting.endsWith('value'),
      inString: read(EXPECTING) === IN_KEY || read(EXPECTING) === IN_STRING,
      frame,
      isEntered: frame === read(ENTERED),
    };
  }

  #textAt(at: number, end: number): string {
    return decoder.decode(this.#core.bytes.subarray(at, Math.min(end, at + ENOUGH_TO_JUDGE)));
  }

  /** Deals with what the core stopped at, and returns where to go on; 0 if it cannot. */
  #passUnusual(at: number, end: number): number {
    const { bytes, write, beginValue } = this.#core;
    const { lenient, lines } = this.#settings;
    const { expecting, closer, takesValue, inString, frame, isEntered } = this.#situation();
    if (inString || this.#comment) return 0;
    const text = this.#textAt(at, end);
    const first = text.charAt(0);
    if (WORD_CHARACTER.test(first)) {
      this.#word = '';
      this.#wordColumn = at - this.lineStart + 1;
      if (isEntered && takesValue) beginValue(frame, at);
      return at;
    }
    if (lenient && /^\/[/*]/.test(text)) {
      this.#comment = text.slice(0, 2);
      bytes.fill(SPACE, at, at + 2);
      return at + 2;
    }
    if (lenient && first === closer && expecting === (closer === ']' ? 'value' : 'key')) {
      // A trailing comma.
      write(EXPECTING, COMMA);
      return at;
    }
    if (!(lines && !closer && SEPARATORS.includes(first))) return 0;
    const size = first === '\ufeff' ? 3 : 1;
    this.lineStart += size;
    return at + size;
  }

  #passWord(start: number, end: number, isLast: boolean): number {
    const { bytes, write, endValue } = this.#core;
    let at = start;
    while (WORD_CHARACTER.test(String.fromCharCode(bytes[at] as number))) at++;
    const whole = this.#word + decoder.decode(bytes.subarray(start, at));
    const word = whole.replace(/(\d{50})\d+/g, '$1');
    // What is still this long can be no number.
    this.#word = at === end && !isLast && word.length < 200 ? word : undefined;
    if (this.#word !== undefined) return at;
    const situation = this.#situation();
    const isValid = VALID_WORD.test(word) || (this.#settings.lenient && LENIENT_WORD.test(word));
    // A number at the end of a cut-off input may have lost digits, so it must not be given out.
    const isCut = isValid ? /\d$/.test(word) : isStartOfWord(word);
    if (at === end && isLast && situation.closer && situation.takesValue && isCut)
      throw this.fault('json-truncated', earlyEnd(false, situation), end);
    if (!isValid || !situation.takesValue) {
      throw new JsonSyntaxError(
        'json-syntax',
        unexpectedWord(word, situation),
        this.line,
        this.#wordColumn,
      );
    }
    if (situation.isEntered) endValue(situation.frame, at);
    write(EXPECTING, COMMA);
    return at;
  }

  /** Turns the comment into spaces, so that it does no harm inside a value that is kept. */
  #passComment(start: number, end: number): number {
    const { bytes, endOfWideText } = this.#core;
    let at = start;
    while (this.#comment && at < end) {
      const byte = bytes[at] as number;
      const next = byte < 128 ? at + 1 : this.#countingLines(endOfWideText, at);
      if (next === at) break;
      while (at < next) bytes[at++] = SPACE;
      if (byte === LINE_FEED) {
        this.line++;
        this.lineStart = at;
      }
      const isOfOneLine = this.#comment === '//';
      if (
        isOfOneLine
          ? byte === LINE_FEED || byte === RETURN
          : this.#comment === '*' && byte === SLASH
      )
        this.#comment = undefined;
      else if (!isOfOneLine) this.#comment = byte === STAR ? '*' : '/*';
    }
    return at;
  }

  #faultAt(at: number, end: number): Error {
    const { bytes, endOfWideText } = this.#core;
    const byte = bytes[at] as number;
    if (byte > 127 && endOfWideText(at) === at)
      return this.fault('json-encoding', invalidUtf8(byte), at);
    const text = this.#textAt(at, end);
    const [character = ''] = text;
    const situation = this.#situation();
    let problem = unexpectedCharacter(character, situation);
    if (situation.inString) {
      const [broken, spoiler] = BROKEN_ESCAPE.exec(text) ?? [];
      if (broken && !spoiler) return this.fault('json-truncated', earlyEnd(true, situation), end);
      problem = broken ? badEscape(broken) : controlInString(character);
    } else if (
      situation.frame === LAST_FRAME &&
      situation.takesValue &&
      (byte | FOLD) === OPEN_OBJECT
    ) {
      return tooDeep(DEFAULT_LIMITS.maxDepth);
    }
    return this.fault('json-syntax', problem, at);
  }

  #checkEnd(end: number): void {
    const situation = this.#situation();
    let problem: string | undefined;
    if (this.#comment && this.#comment !== '//') problem = 'the input ends inside a comment';
    else if (situation.inString || situation.closer)
      problem = earlyEnd(situation.inString, situation);
    else if (situation.takesValue && !this.#settings.lines) problem = 'the input is empty';
    if (problem) throw this.fault('json-truncated', problem, end);
  }
}
