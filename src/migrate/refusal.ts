// What the translator throws. `translating` turns it into a PathSyntaxError.
import { advisedError, onSyntax } from '../../grammar/advised-error.js';
import { MAX_PATH_LENGTH } from '../../grammar/limits.js';
import { type PathSyntaxCode, PathSyntaxError, printable } from '../../grammar/syntax-error.js';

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

/** The limit on length, as a sentence. */
export const TOO_LONG = `A path may have ${MAX_PATH_LENGTH} characters at most`;

const OVERFLOWS = {
  'path-too-long': 'The filter has too many tests; split it, or use includes() on a list',
  'path-too-deep': 'The filter is nested too deeply',
};

/** An `Overflow` as the refusal of a part. Anything else that was thrown stays as it is. */
export function refusalFor(thrown: unknown, part: Span): unknown {
  return thrown instanceof Overflow
    ? new Refusal(part, OVERFLOWS[thrown.code], thrown.code)
    : thrown;
}

/** Does some work on a path that is not too long, and throws its refusal as a `PathSyntaxError`. */
export function translating<Result>(path: string, work: (path: string) => Result): Result {
  if (path.length > MAX_PATH_LENGTH)
    throw new PathSyntaxError('path-too-long', TOO_LONG, path, MAX_PATH_LENGTH);
  try {
    return work(path);
  } catch (thrown) {
    if (!(thrown instanceof Refusal)) throw thrown;
    const { code, part, reason } = thrown;
    throw advisedError(
      { code, problem: thrown.problemIn(path), path, offset: part.start },
      { advice: [onSyntax(printable(reason))] },
    );
  }
}
