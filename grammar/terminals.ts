// Turns single tokens into steps and literals. The tokens' patterns are lenient, so that the checks
// here can say exactly what is wrong with a name, a string or a number.

import { allowExtension, type Dialect } from './dialect.js';
import { exactInteger } from './exact-integer.js';
import { Fault } from './fault.js';
import { bareNameStep, POINTER_START, REFUSED_NAME, stringBody, unescapeString } from './names.js';
import { type KeyStep, type Literal, literal } from './steps.js';
import { printable } from './syntax-error.js';
import type { Token } from './tokens.js';

const RFC_NAME = /^[a-zA-Z_\x80-\ud7ff\ue000-\u{10ffff}][\w\x80-\ud7ff\ue000-\u{10ffff}]*$/u;
const LOOKS_LIKE_ARITHMETIC = /[+%/]|-\d|(?!^)[@$]/;
const LONE_SURROGATE = /[\ud800-\udfff]/u;
const SINGLE_QUOTED = new RegExp(`^'${stringBody("'")}`);
const DOUBLE_QUOTED = new RegExp(`^"${stringBody('"')}`);

export type NamePlace = 'first' | 'later' | 'filter';

export function readName(
  { image, startOffset }: Token,
  place: NamePlace,
  dialect: Dialect,
): KeyStep {
  if (place === 'first' && POINTER_START.test(image)) {
    throw new Fault('Expected a path, but found a JSON Pointer', startOffset, 'pointer');
  }
  if (REFUSED_NAME.test(image)) {
    throw new Fault('Expected a name, but found a negative index or a slice', startOffset);
  }
  if (place === 'filter') {
    const sign = image.replace(/\\./gs, '__').search(LOOKS_LIKE_ARITHMETIC);
    if (sign >= 0) {
      throw new Fault(
        `A filter has no arithmetic, and a name with '${image[sign]}' needs quotes there`,
        startOffset + sign,
      );
    }
  }
  if (dialect.strict && !RFC_NAME.test(image))
    allowExtension(dialect, 'such bare name', startOffset);
  return bareNameStep(image);
}

/** Which of a template's values a placeholder stands for. */
export function holeAt({ startOffset }: Token, dialect: Dialect): number {
  return dialect.holes.indexOf(startOffset);
}

/** The name in `$name`. */
export function readValueName({ image, startOffset }: Token, dialect: Dialect): string {
  const name = image.slice(1);
  if (!dialect.isBound(name)) {
    const problem = `${printable(image.slice(0, 60))} has no value`;
    throw new Fault(problem, startOffset, 'unbound');
  }
  allowExtension(dialect, 'named values', startOffset);
  return name;
}

export function readString({ image, startOffset }: Token, dialect: Dialect): string {
  const valid = (image[0] === '"' ? DOUBLE_QUOTED : SINGLE_QUOTED).exec(image)?.[0].length ?? 0;
  if (valid < image.length - 1) {
    const problem =
      image[valid] === '\\'
        ? `Expected an escape: \\\\, \\${image[0]}, \\/, \\b, \\f, \\n, \\r, \\t or \\uXXXX`
        : 'A control character in a string needs an escape, such as \\n or \\u0000';
    throw new Fault(problem, startOffset + valid);
  }
  const text = unescapeString(image.slice(1, -1));
  if (dialect.strict && (LONE_SURROGATE.test(text) || LONE_SURROGATE.test(image))) {
    allowExtension(dialect, 'lone surrogates', startOffset);
  }
  return text;
}

export function readInteger({ image, startOffset }: Token): number {
  if (!/^(?:0|-?[1-9]\d*)$/.test(image)) {
    throw new Fault('Expected an index such as 0, 7 or -1', startOffset);
  }
  if (!Number.isSafeInteger(Number(image))) {
    throw new Fault(`Expected an index within ±${Number.MAX_SAFE_INTEGER}`, startOffset);
  }
  return Number(image);
}

export function readNumber({ image, startOffset }: Token): Literal {
  if (/^-?0\d/.test(image)) throw new Fault('Expected a number without leading zeros', startOffset);
  const value = Number(image);
  const mayBeRounded = Math.abs(value) > Number.MAX_SAFE_INTEGER;
  return literal(value, mayBeRounded ? exactInteger(image) : undefined);
}

export function readPattern({ image, startOffset }: Token, dialect: Dialect): Literal {
  const end = image.lastIndexOf('/');
  const flags = image.slice(end + 1);
  if (flags !== '' && flags !== 'i') {
    throw new Fault("Expected no flag on a pattern, or the flag 'i'", startOffset + end + 1);
  }
  const pattern = { source: image.slice(1, end), ignoreCase: flags === 'i' };
  const wrong = dialect.checkPattern(pattern);
  if (wrong) throw new Fault(wrong.problem, startOffset + 1 + wrong.offset);
  return literal(pattern);
}
