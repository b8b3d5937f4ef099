// What the tokenizer and parser throw. `parse` turns it into a PathSyntaxError with a fix.

/** The kind decides the error's code and which advice is tried. The wording decides nothing. */
export type FaultKind =
  // Any fault that has no kind of its own.
  | 'malformed'
  // Valid by default, but not in strict mode.
  | 'extension'
  // A JSON Pointer in place of a path.
  | 'pointer'
  // A template's value inside a name, a string or a pattern.
  | 'misplaced-value'
  // A query that can match several values, where one is wanted.
  | 'several-matches'
  // A `$name` that was given no value.
  | 'unbound'
  | 'too-long'
  | 'too-deep';

/** Not an Error: looking for a fix parses several candidates, and none needs a stack trace. */
export class Fault {
  constructor(
    readonly problem: string,
    readonly offset: number,
    readonly kind: FaultKind = 'malformed',
  ) {}
}
