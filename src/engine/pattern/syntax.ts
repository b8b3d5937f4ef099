// Parses I-Regexp (RFC 9485), and for pattern literals the JavaScript forms that they add.

import { LimitError } from '../../errors.js';
import { MAX_PATTERN_NESTING, MAX_PATTERN_STATES } from '../../limits/limits.js';

export type Assertion = '^' | '$' | '\\b' | '\\B';

export type Tree = { readonly size: number } & (
  | // One character, described by the source of a native pattern that matches exactly one.
  { readonly kind: 'character'; readonly source: string }
  | { readonly kind: 'assertion'; readonly assertion: Assertion }
  | { readonly kind: 'sequence' | 'choice'; readonly parts: readonly Tree[] }
  | { readonly kind: 'repeat'; readonly part: Tree; readonly min: number; readonly max: number }
);

export class PatternFault {
  constructor(
    readonly problem: string,
    readonly offset: number,
  ) {}
}

const QUANTIFIER = /[*+?]|\{(\d+)(,(\d*))?\}/y;
const CATEGORY = /\\[pP]\{(?:L[lmotu]?|M[cen]?|N[dlo]?|P[cdefios]?|Z[lps]?|S[ckmo]?|C[cfno]?)\}/y;
const SHORTHAND_CLASS = /\\[dwsDWS]/y;
const ESCAPE = /\\[()*+\-.?[\\\]^nrt{|}]/y;
const EXTRA_ESCAPE = /\\[/$]/y;
const NORMAL_CHARACTER = /[^()*+.?[\\\]{|}\ud800-\udfff]/uy;
const CLASS_CHARACTER = /[^\-[\\\]\ud800-\udfff]/uy;
const CONTROLS: Record<string, number> = { n: 10, r: 13, t: 9 };

const nativeCharacter = (code: number) => `\\u{${code.toString(16)}}`;

function refuseSize(what: string): never {
  throw new LimitError('pattern-size', `The pattern is too large: ${what}`);
}

function checked(size: number): number {
  return size > MAX_PATTERN_STATES
    ? refuseSize(`it needs more than ${MAX_PATTERN_STATES} states`)
    : size;
}

class PatternParser {
  private offset = 0;

  constructor(
    private readonly source: string,
    private readonly extended: boolean,
  ) {}

  whole(): Tree {
    const tree = this.choice(0);
    return this.offset < this.source.length ? this.fail("a '(' before this ')'") : tree;
  }

  private fail(expected: string, offset = this.offset): never {
    throw new PatternFault(`In the pattern, expected ${expected}`, offset);
  }

  private skip(text: string): boolean {
    const found = this.source.startsWith(text, this.offset);
    if (found) this.offset += text.length;
    return found;
  }

  private read(token: RegExp): RegExpExecArray | null {
    token.lastIndex = this.offset;
    const found = token.exec(this.source);
    if (found) this.offset = token.lastIndex;
    return found;
  }

  private choice(depth: number): Tree {
    if (depth > MAX_PATTERN_NESTING)
      refuseSize(`its groups nest more than ${MAX_PATTERN_NESTING} deep`);
    const parts: Tree[] = [];
    let size = -1;
    do {
      const part = this.sequence(depth);
      size = checked(size + part.size + 1);
      parts.push(part);
    } while (this.skip('|'));
    return { kind: 'choice', parts, size };
  }

  private sequence(depth: number): Tree {
    const parts: Tree[] = [];
    let size = 0;
    while (!'|)'.includes(this.source.charAt(this.offset))) {
      const part = this.quantified(this.atom(depth));
      size = checked(size + Math.max(1, part.size));
      parts.push(part);
    }
    return { kind: 'sequence', parts, size };
  }

  private quantified(part: Tree): Tree {
    const start = this.offset;
    const found = this.read(QUANTIFIER);
    if (!found) return part;
    // A lazy quantifier such as `*?` changes which part of a text matches, but not whether the text
    // does.
    if (this.extended) this.skip('?');
    const [sign, least, comma, most] = found;
    const min = least ? Number(least) : sign === '+' ? 1 : 0;
    const max = least ? (comma ? Number(most || Infinity) : min) : sign === '?' ? 1 : Infinity;
    if (min > max) this.fail('the smaller count first', start);
    const optional = max === Infinity ? 1 : max - min;
    const size = checked(min * Math.max(1, part.size) + optional * (part.size + 1));
    return { kind: 'repeat', part, min, max, size };
  }

  private atom(depth: number): Tree {
    if (this.skip('(')) {
      if (this.extended && !this.skip('?:') && this.source[this.offset] === '?') {
        this.fail("a plain group or '(?:'; there are no lookarounds, named groups or inline flags");
      }
      const inner = this.choice(depth + 1);
      return this.skip(')') ? inner : this.fail("')'");
    }
    const assertion = this.read(this.extended ? /[$^]|\\[bB]/y : /[$^]/y)?.[0];
    if (assertion) return { kind: 'assertion', assertion: assertion as Assertion, size: 1 };
    let source: string;
    if (this.skip('.')) source = '[^\\n\\r]';
    else if (this.skip('[')) source = this.bracketClass();
    else source = this.namedClass() ?? nativeCharacter(this.character(NORMAL_CHARACTER));
    return { kind: 'character', source, size: 1 };
  }

  private namedClass(): string | undefined {
    return (this.read(CATEGORY) ?? (this.extended ? this.read(SHORTHAND_CLASS) : null))?.[0];
  }

  private character(unescaped: RegExp): number {
    const plain = this.read(unescaped);
    if (plain) return plain[0].codePointAt(0) as number;
    const escaped = (this.read(ESCAPE) ?? (this.extended ? this.read(EXTRA_ESCAPE) : null))?.[0][1];
    if (escaped) return CONTROLS[escaped] ?? escaped.charCodeAt(0);
    const next = this.source[this.offset];
    if (next === '\\') this.fail('a known escape; there are no backreferences or character codes');
    return this.fail(next ? 'a character, or a backslash before this sign' : "']'");
  }

  private bracketClass(): string {
    let source = this.skip('^') ? '[^' : '[';
    let items = 0;
    do {
      // A hyphen stands for itself only first or last.
      if ((items === 0 || this.source[this.offset + 1] === ']') && this.skip('-')) source += '\\-';
      else source += this.namedClass() ?? this.range();
      checked(++items);
    } while (!this.skip(']'));
    return `${source}]`;
  }

  private range(): string {
    const start = this.offset;
    const low = this.character(CLASS_CHARACTER);
    if (this.source[this.offset + 1] === ']' || !this.skip('-')) return nativeCharacter(low);
    const high = this.character(CLASS_CHARACTER);
    if (low > high) this.fail('a range from low to high', start);
    return `${nativeCharacter(low)}-${nativeCharacter(high)}`;
  }
}

/** The pattern's tree, or what is wrong with it. Throws a `LimitError` for one that is too large. */
export function parsePattern(source: string, extended: boolean): Tree | PatternFault {
  if (source.length > MAX_PATTERN_STATES * 10)
    refuseSize(`it is longer than ${MAX_PATTERN_STATES * 10} characters`);
  try {
    return new PatternParser(source, extended).whole();
  } catch (thrown) {
    if (thrown instanceof PatternFault) return thrown;
    throw thrown;
  }
}
