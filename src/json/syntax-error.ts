// The error for text that is not JSON.
import { printable } from '../../grammar/syntax-error.js';

export type JsonSyntaxCode = 'json-syntax' | 'json-truncated' | 'json-encoding';

/** The input is not JSON. The message names the cause and the place. */
export class JsonSyntaxError extends SyntaxError {
  override readonly name = 'JsonSyntaxError';
  /** The cause, without the place. */
  readonly problem: string;

  constructor(
    readonly code: JsonSyntaxCode,
    problem: string,
    /** Counted from 1, by line feeds. */
    readonly line: number,
    /** Counted from 1, in UTF-16 code units. */
    readonly column: number,
  ) {
    super(`Invalid JSON at line ${line}, column ${column}: ${printable(problem)}`);
    this.problem = printable(problem);
  }
}
