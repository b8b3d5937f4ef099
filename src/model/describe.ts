// Names a value's kind for a message. The value itself is never shown, since messages end up in logs.
import { isInstance, kindOf, tagOf } from './kinds.js';

export function describe(value: unknown): string {
  if (value === undefined || value === null) return String(value);
  if (typeof value === 'number' && !Number.isFinite(value)) return 'a number that is not finite';
  if (typeof value !== 'object') return `a ${typeof value}`;
  const kind = kindOf(value);
  if (kind === 'object') return isInstance(value) ? 'a class instance' : 'an object';
  if (kind === 'array') return 'an array';
  const tag = tagOf(value);
  return `${/^[AEIO]/.test(tag) ? 'an' : 'a'} ${tag}`;
}
