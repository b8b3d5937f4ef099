// Checks JSON's syntax as text arrives, to find where each document ends or first goes wrong.

import {
  badEscape,
  controlInString,
  type Expecting,
  earlyEnd,
  type Situation,
  unexpectedCharacter,
  unexpectedWord,
} from '../../json/diagnose.js';
import { MAX_DOCUMENT_DEPTH } from '../../limits/command.js';
import { count, InputError } from '../errors.js';
import {
  CLOSE_ARRAY,
  CLOSE_OBJECT,
  COLON,
  COMMA,
  endOfPlainText,
  endOfWord,
  LINE_FEED,
  OPEN_ARRAY,
  OPEN_OBJECT,
  QUOTE,
  RETURN,
  SPACE,
  TAB,
} from '../json/characters.js';

const VALID_WORD = /-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?|true|false|null/y;
const WHOLE_ESCAPE = /^\\(?:["\\/bfnrt]|u[\da-fA-F]{4})$/;
const STARTED_ESCAPE = /^\\u[\da-fA-F]{0,3}$/;
const BYTE_ORDER_MARK = 0xfeff;
/** What joining files, JSON text sequences (RFC 7464) and DOS editors leave between documents. */
const SEPARATORS = [BYTE_ORDER_MARK, 0x1e, 0x1a];

export class Scanner {
  line = 1;
  /** How many values the current document has had so far. */
  values = 0;
  private text = '';
  /** Where the line starts, relative to `text`. */
  private lineStart = 0;
  private expecting: Expecting = 'value';
  private readonly closers: number[] = [];
  private inString = false;
  /** The start of an escape, and of a word, that the next piece may continue. */
  private escape = '';
  private word = '';

  constructor(private readonly name: string) {}

  /** Moves on to the next piece of the input. Every position given or returned is within it. */
  load(text: string): void {
    this.lineStart -= this.text.length;
    this.text = text;
  }

  fault(problem: string, at = this.text.length): InputError {
    return new InputError(problem, `${this.name}:${this.line}:${at - this.lineStart + 1}`);
  }

  /** Where the next document starts, or the end of the piece. */
  nextDocument(start: number): number {
    this.values = 0;
    for (let at = start; at < this.text.length; at++) {
      const code = this.text.charCodeAt(at);
      if (this.passBlank(code, at)) continue;
      if (!SEPARATORS.includes(code)) return at;
      if (at === this.lineStart) this.lineStart++;
    }
    return this.text.length;
  }

  /** Where the current document ends, or -1 if it goes on in the next piece. */
  endOfDocument(start: number): number {
    const { text } = this;
    for (let at = start; at < text.length; ) {
      if (this.inString) at = this.passString(at);
      else if (this.word) at = this.passWord(at);
      else {
        const code = text.charCodeAt(at);
        at = code <= SPACE && this.passBlank(code, at) ? at + 1 : this.passToken(code, at);
      }
      if (this.closers.length === 0 && this.expecting === 'comma') {
        this.expecting = 'value';
        return at;
      }
    }
    return -1;
  }

  /** The input ends inside a document, which is whole only if it is a lone number or literal. */
  finish(): void {
    if (this.inString || this.closers.length > 0)
      throw this.fault(earlyEnd(this.inString, this.situation()));
    this.load(' ');
    this.passWord(0);
  }

  private situation(): Situation {
    const closer = this.closers.at(-1);
    return { expecting: this.expecting, closer: closer ? String.fromCharCode(closer) : undefined };
  }

  private passBlank(code: number, at: number): boolean {
    if (code !== LINE_FEED) return code === SPACE || code === TAB || code === RETURN;
    this.line++;
    this.lineStart = at + 1;
    return true;
  }

  private passToken(code: number, at: number): number {
    const { expecting, closers } = this;
    const closer = closers.length > 0 ? closers[closers.length - 1] : undefined;
    const takesValue = expecting === 'value' || expecting === 'first-value';
    if (code === QUOTE && expecting !== 'comma' && expecting !== 'colon') {
      this.inString = true;
      return this.passString(at + 1);
    }
    if (code === COLON && expecting === 'colon') this.expecting = 'value';
    else if (code === COMMA && expecting === 'comma')
      this.expecting = closer === CLOSE_ARRAY ? 'value' : 'key';
    else if (code === OPEN_ARRAY && takesValue) this.open(CLOSE_ARRAY, 'first-value', at);
    else if (code === OPEN_OBJECT && takesValue) this.open(CLOSE_OBJECT, 'first-key', at);
    else if (code === closer && (expecting === 'comma' || expecting.startsWith('first'))) {
      closers.pop();
      this.endValue();
    } else return this.passWord(at);
    return at + 1;
  }

  private open(closer: number, expecting: Expecting, at: number): void {
    if (this.closers.push(closer) > MAX_DOCUMENT_DEPTH)
      throw this.fault(
        `the depth of the data is over the limit of ${count(MAX_DOCUMENT_DEPTH)} levels`,
        at,
      );
    this.expecting = expecting;
  }

  private endValue(): void {
    this.expecting = 'comma';
    this.values++;
  }

  private passString(start: number): number {
    const { text } = this;
    let at = this.escape ? this.passEscape(start) : start;
    while (at < text.length) {
      at = endOfPlainText(text, at);
      if (at === text.length) break;
      const code = text.charCodeAt(at++);
      if (code === QUOTE) {
        this.inString = false;
        if (this.expecting === 'key' || this.expecting === 'first-key') this.expecting = 'colon';
        else this.endValue();
        break;
      }
      if (code < SPACE) throw this.fault(controlInString(text.charAt(at - 1)), at - 1);
      this.escape = '\\';
      at = this.passEscape(at);
    }
    return at;
  }

  private passEscape(start: number): number {
    let at = start;
    while (this.escape && at < this.text.length) {
      this.escape += this.text.charAt(at++);
      if (WHOLE_ESCAPE.test(this.escape)) this.escape = '';
      else if (!STARTED_ESCAPE.test(this.escape))
        throw this.fault(badEscape(this.escape), at - this.escape.length);
    }
    return at;
  }

  private passWord(start: number): number {
    const { text, expecting } = this;
    const end = endOfWord(text, start);
    const word = this.word + text.slice(start, end);
    this.word = end === text.length ? word : '';
    if (this.word) return end;
    if (!word) {
      const character = String.fromCodePoint(text.codePointAt(start) as number);
      throw this.fault(unexpectedCharacter(character, this.situation()), start);
    }
    VALID_WORD.lastIndex = 0;
    const valid = VALID_WORD.test(word) && VALID_WORD.lastIndex === word.length;
    if (!valid || (expecting !== 'value' && expecting !== 'first-value'))
      throw this.fault(unexpectedWord(word, this.situation()), end - word.length);
    this.endValue();
    return end;
  }
}
