// Refuses a path that has no locations where they are needed.

import { PathSyntaxError } from '../../grammar/syntax-error.js';
import type { Plan } from './plan.js';
import { printSteps } from './print.js';

export function checkHasLocations({ call, steps }: Plan, user: string): void {
  if (!call) return;
  const problem = `${user} needs a place in the data, and the value of ${call.name}() has none`;
  throw new PathSyntaxError('path-syntax', problem, printSteps(steps), 0);
}
