// What the tokenizer and parser throw. `parse` turns it into a PathSyntaxError with a fix.
import type { PathSyntaxCode } from './syntax-error.js';

/** Not an Error: looking for a fix parses several candidates, and none needs a stack trace. */
export class Fault {
  constructor(
    readonly problem: string,
    readonly offset: number,
    readonly code: PathSyntaxCode = 'path-syntax',
  ) {}
}
