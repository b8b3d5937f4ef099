// JSON Pointers (RFC 6901).
import { pointerKeys } from '../../grammar/pointer.js';
import { labelOf } from '../../grammar/spelling.js';
import { PathSyntaxError } from '../../grammar/syntax-error.js';

export function spellPointer(keys: readonly unknown[]): string {
  return keys.map((key) => `/${labelOf(key).replaceAll('~', '~0').replaceAll('/', '~1')}`).join('');
}

/** The percent escapes of one character. In UTF-8, the first byte says how many there are. */
const ESCAPED_CHARACTER = /%(?:[cd].%..|e.(?:%..){2}|f.(?:%..){3}|.{0,2})/gi;

/** The offset of the first percent escape that does not decode, or -1. */
function badEscapeIn(fragment: string): number {
  for (const found of fragment.matchAll(ESCAPED_CHARACTER)) {
    try {
      decodeURIComponent(found[0]);
    } catch {
      return found.index;
    }
  }
  return -1;
}

/**
 * The keys of a JSON Pointer, all as strings, ready to use as a path. After a `#`, as in a `$ref`,
 * the pointer is a URI fragment, and its percent escapes are decoded first.
 *
 * @example fromPointer('/items/0') // ['items', '0']
 * @example fromPointer('#/a%20b') // ['a b']
 */
export function fromPointer(pointer: string): string[] {
  if (typeof pointer !== 'string') throw new TypeError('A JSON Pointer is a string');
  const refuseAt = (offset: number, problem: string) => {
    if (offset >= 0) throw new PathSyntaxError('path-syntax', problem, pointer, offset);
  };
  // The checks read the text as it was written, so that the offsets are the caller's.
  const isFragment = pointer[0] === '#';
  if (!/^#?(?:$|\/)|^#%2f/i.test(pointer)) {
    refuseAt(isFragment ? 1 : 0, "Expected a JSON Pointer to start with '/'");
  }
  if (isFragment) {
    refuseAt(badEscapeIn(pointer), "Expected percent-encoded UTF-8, such as '%25' for '%'");
  }
  const strayTilde = isFragment ? /(?:~|%7e)(?![01]|%3[01])/i : /~(?![01])/;
  refuseAt(pointer.search(strayTilde), "Expected '~0' for '~', or '~1' for '/'");
  return pointerKeys(pointer);
}
