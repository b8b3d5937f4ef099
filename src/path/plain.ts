// Plain paths to steps by the scanner alone, for `stepwalk/lite`.
import { rawKeyStep } from '../../grammar/names.js';
import { scan } from '../../grammar/scanner.js';
import type { KeyStep } from '../../grammar/steps.js';
import { PathSyntaxError } from '../../grammar/syntax-error.js';
import { pathCache } from './cache.js';

/** Path text of names and indexes only, an array of keys, or a number as the only key. */
export type PlainPath = string | number | readonly unknown[];

const NOT_PLAIN = "Not a plain path; import 'stepwalk' for anything but names and indexes";

const cache = /* @__PURE__ */ pathCache<KeyStep[]>();

function stepsOfNewText(text: string): KeyStep[] {
  const scanned = scan(text);
  if (typeof scanned === 'number')
    throw new PathSyntaxError('path-not-plain', NOT_PLAIN, text, scanned);
  return cache.add(text, scanned);
}

export function plainStepsOf(path: PlainPath): KeyStep[] {
  if (typeof path === 'string') return cache.entries[path] ?? stepsOfNewText(path);
  if (typeof path === 'number') return plainStepsOf([path]);
  if (Array.isArray(path)) return [...path].map(rawKeyStep);
  throw new TypeError(NOT_PLAIN);
}
