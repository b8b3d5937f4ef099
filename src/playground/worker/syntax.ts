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

function problemIn(path: string, strict: boolean): SyntaxProblem | undefined {
  try {
    compile(path, { strict });
    return undefined;
  } catch (error) {
    if (error instanceof PathSyntaxError) return problemOf(error);
    throw error;
  }
}

/** Suggested paths have the short spelling, which strict mode would refuse. A malformed path stays. */
export function respell({ path, strict }: Query): string {
  if (!strict || problemIn(path, false)) return path;
  return problemIn(path, true)?.fix ?? path;
}
