// What the translator throws. `fromJsonpathPlus` turns it into a PathSyntaxError.
import { type PathSyntaxCode, printable } from '../../grammar/syntax-error.js';

/** A part of the old path, by its offsets. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

/** The reason for refusing any other use of what `match` or `indexOf` gives. */
export const SEARCH_RESULT = 'A path can tell only whether a search finds something';

const MAX_SHOWN = 40;

/** A part that cannot be translated, and why. */
export class Refusal {
  constructor(
    readonly part: Span,
    readonly reason: string,
    readonly code: PathSyntaxCode = 'path-syntax',
  ) {}

  /** The error's first line, which quotes the part. */
  problemIn(path: string): string {
    const text = path.slice(this.part.start, this.part.end);
    const shown = text.length > MAX_SHOWN ? `${text.slice(0, MAX_SHOWN)}…` : text;
    return `Cannot translate ${printable(shown) || 'an empty part'}`;
  }
}

/** Thrown where a filter outgrows a limit. The code that knows the filter's place catches it. */
export class Overflow {
  constructor(readonly code: 'path-too-long' | 'path-too-deep') {}
}
