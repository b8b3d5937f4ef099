// Names what is wrong in broken JSON, in the words of whoever wrote or saved it.
import { shortened } from '../../path/print.js';

/** What the syntax allows next. A `first` place also allows the closing bracket. */
export type Expecting = 'value' | 'first-value' | 'key' | 'first-key' | 'colon' | 'comma';

export interface Situation {
  readonly expecting: Expecting;
  /** The bracket that closes the innermost container; none between documents. */
  readonly closer: string | undefined;
}

const WRONG_CHARACTERS: readonly [RegExp, string][] = [
  [/^[/#]/, 'a comment, which JSON does not allow'],
  [/^'/, 'single quotes; JSON strings and keys need double quotes'],
  [/^[‘’“”„`]/, 'curly quotes or a backtick; JSON strings and keys need straight double quotes'],
  [/^\0/, 'a zero byte; the input is binary, or mixes UTF-16 with UTF-8'],
  [/^\ufeff/, 'a byte-order mark, which may only start bytes, not a string or a value'],
  [
    /^[\xa0\u1680\u2000-\u200a\u202f\u205f\u3000]/,
    'a no-break or other special space; JSON allows only plain spaces',
  ],
];

const NOT_IN_JSON: readonly [RegExp, string][] = [
  [/^(true|false|null|none)$/i, 'JSON spells these true, false and null'],
  [/^([+-]?(nan|inf|infinity)|undefined)$/i, 'JSON has no such value; write null'],
  [/^-?0\d+$/, 'a JSON number has no leading zero; quote it if it is a code'],
  [/^[-+.\d]/, 'this is not a JSON number'],
];

function expected({ expecting, closer }: Situation): string {
  if (expecting === 'comma')
    return closer ? `',' or '${closer}'` : 'the end (several documents need the option lines)';
  if (expecting === 'colon') return "':' after the key";
  return expecting.endsWith('key') ? 'a key in double quotes' : 'a value';
}

function mismatch(found: string, situation: Situation): string {
  return `expected ${expected(situation)} but found '${shortened(found, 40)}'`;
}

export function unexpectedCharacter(character: string, situation: Situation): string {
  const { expecting, closer } = situation;
  const [, problem] = WRONG_CHARACTERS.find(([pattern]) => pattern.test(character)) ?? [];
  if (!closer && character === '`') return 'a Markdown code fence; remove the lines of backticks';
  if (problem) return `found ${problem}`;
  if (character === closer && expecting === (closer === ']' ? 'value' : 'key'))
    return `a trailing comma before '${closer}', which JSON does not allow`;
  if (!closer && character === '<')
    return 'this is HTML or XML, not JSON; the server may have sent an error page';
  if (!closer && character === ',')
    return 'a comma after a document; remove it, or put the documents inside [ and ]';
  return mismatch(character, situation);
}

export function unexpectedWord(word: string, situation: Situation): string {
  const found = mismatch(word, situation);
  if (!situation.expecting.endsWith('value')) return found;
  const [, advice] = NOT_IN_JSON.find(([pattern]) => pattern.test(word)) ?? [];
  if (advice) return `${found}: ${advice}`;
  if (word === 'HTTP') return `${found}: these are response headers; run curl without -i`;
  return `${found}: ${situation.closer ? 'a string needs double quotes' : 'this is not JSON'}`;
}

export function controlInString(character: string): string {
  return character === '\n' || character === '\r'
    ? 'a line break inside a string; close the string, or write \\n'
    : `a control character inside a string; write it as ${JSON.stringify(character).slice(1, -1)}`;
}

export function badEscape(sequence: string): string {
  return `'${sequence}' is not an escape in JSON; a backslash is written \\\\`;
}

export function earlyEnd(inString: boolean, { closer }: Situation): string {
  return `the input ends before the closing '${inString ? '"' : closer}'; it may be cut short`;
}
