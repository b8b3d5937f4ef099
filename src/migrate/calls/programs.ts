// The cache of programs, with the checks that every path's text gets.
import { pathCache } from '../../path/cache.js';
import { translating } from '../refusal.js';
import type { Program } from './walk.js';

/** A function from a path to its program, which builds each only once. */
export function cached(build: (path: string) => Program): (path: string) => Program {
  const cache = pathCache<Program>();
  return (path) => cache.entries[path] ?? cache.add(path, translating(path, build));
}
