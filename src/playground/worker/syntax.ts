// A path's syntax error, taken apart for the page.
import { compile, PathSyntaxError } from 'stepwalk';
import type { Query, SyntaxProblem } from '../protocol.js';

const FIX = 'Write: ';

/** The message is the problem, the path, a caret, any advice, and last the fix if there is one. */
export function problemOf({ message, offset }: PathSyntaxError): SyntaxProblem {
  const [problem = '', , , ...advice] = message.split('\n');
  const fix = advice.at(-1)?.startsWith(FIX) ? advice.pop()?.slice(FIX.length) : undefined;
  return { kind: 'syntax-error', problem, offset, advice, fix };
}

/** The library suggests paths in the short spelling, which strict mode would refuse. */
export function respell({ path, strict }: Query): string {
  try {
    compile(path, { strict });
    return path;
  } catch (error) {
    if (!(error instanceof PathSyntaxError)) throw error;
    return problemOf(error).fix ?? path;
  }
}
