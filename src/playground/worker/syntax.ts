// A path's syntax error, taken apart for the page.
import { compile, PathSyntaxError } from 'stepwalk';
import type { Query, SyntaxProblem } from '../protocol.js';

export function problemOf({ problem, offset, advice, fix }: PathSyntaxError): SyntaxProblem {
  // The page has no way to give a name a value.
  const lines = advice.filter(({ kind }) => kind !== 'values').map(({ text }) => text);
  return { kind: 'syntax-error', problem, offset, advice: lines, fix };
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
