// JSON Pointers (RFC 6901).
import { labelOf } from '../../grammar/spelling.js';
import { PathSyntaxError } from '../../grammar/syntax-error.js';

export function spellPointer(keys: readonly unknown[]): string {
  return keys.map((key) => `/${labelOf(key).replaceAll('~', '~0').replaceAll('/', '~1')}`).join('');
}

/**
 * The keys of a JSON Pointer, all as strings, ready to use as a path.
 *
 * @example fromPointer('/items/0') // ['items', '0']
 */
export function fromPointer(pointer: string): string[] {
  if (typeof pointer !== 'string') throw new TypeError('A JSON Pointer is a string');
  if (pointer !== '' && pointer[0] !== '/') {
    throw new PathSyntaxError(
      'path-syntax',
      "Expected a JSON Pointer to start with '/'",
      pointer,
      0,
    );
  }
  const stray = pointer.search(/~(?![01])/);
  if (stray >= 0) {
    throw new PathSyntaxError(
      'path-syntax',
      "Expected '~0' for '~', or '~1' for '/'",
      pointer,
      stray,
    );
  }
  return pointer
    .split('/')
    .slice(1)
    .map((key) => key.replaceAll('~1', '/').replaceAll('~0', '~'));
}
