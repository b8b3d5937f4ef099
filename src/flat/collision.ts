// The error for two flat keys that cannot both be nested.

import { ConflictError } from '../errors.js';
import { shown } from '../path/print.js';

export function keyCollision(earlier: string, later: string): ConflictError {
  const both = `The keys "${shown(earlier)}" and "${shown(later)}"`;
  return new ConflictError(
    'key-collision',
    `${both} put different things in one place; onConflict can choose one`,
  );
}
