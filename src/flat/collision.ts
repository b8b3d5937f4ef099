// The errors for keys that collide, in flattening or in nesting.

import { ConflictError } from '../errors.js';
import { shown } from '../path/print.js';

export function collisionError(problem: string): ConflictError {
  const message = `${problem}; onConflict can choose one`;
  return new ConflictError('key-collision', message, { option: 'onConflict', problem });
}

export function keyCollision(earlier: string, later: string): ConflictError {
  const both = `The keys "${shown(earlier)}" and "${shown(later)}"`;
  return collisionError(`${both} put different things in one place`);
}
