// Reads that are over before a plan would have been made: a key array, and simple text that is new.
// bench/everyday.ts measures both.
import { bareNameStep, indexIn, indexStep, isIndex, rawKeyStep } from '../../grammar/names.js';
import { childByKey, childByStep, hasOwn } from '../model/children.js';
import { apparentKindOf, type Members, posesAsMap } from '../model/kinds.js';

/** The child that `rawKeyStep(key)` reads. */
export function childByRawKey(value: unknown, key: unknown): unknown {
  const kind = apparentKindOf(value);
  switch (kind) {
    case 'object': {
      const isName = typeof key === 'string' || typeof key === 'number' || typeof key === 'symbol';
      const member = isName ? childByKey(value, kind, key) : undefined;
      return member === undefined && posesAsMap(value) ? childByKey(value, 'map', key) : member;
    }
    case 'array': {
      const index = typeof key === 'string' ? indexIn(key) : key;
      const isInside = isIndex(index) && index < (value as unknown[]).length;
      return isInside ? childByKey(value, kind, index) : undefined;
    }
    case 'map':
      return childByKey(value, kind, key);
    case 'pairs':
      return childByStep(value, rawKeyStep(key), kind);
    case 'leaf':
      return undefined;
  }
}

/** The value at an array of keys. */
export function readKeys(data: unknown, keys: readonly unknown[]): unknown {
  let value = data;
  for (let at = 0; at < keys.length && value !== undefined; at++) {
    const key = keys[at];
    // The usual case stands here, where V8 keeps what it learns apart from all other reads.
    const isMember =
      typeof key === 'string' && apparentKindOf(value) === 'object' && hasOwn(value as object, key);
    value = isMember ? (value as Members)[key] : childByRawKey(value, key);
  }
  return value;
}

const SIMPLE_TEXT =
  /^[\w\xa1-\uffff][\w\xa1-\uffff-]*(?:\.[\w\xa1-\uffff][\w\xa1-\uffff-]*|\[(?:0|[1-9]\d{0,8})\])*$/;
const LONGEST_SIMPLE = 200;
const [POINT, NINE, OPEN_BRACKET] = [46, 57, 91];

/** The hashes of recent texts. A path with an id in it is often used once, and is not worth caching. */
let seen: Int32Array | undefined;

/** Whether this is simple text that has not been seen lately. Next time it will have been. */
export function isNewSimpleText(text: string): boolean {
  if (text.length > LONGEST_SIMPLE || !SIMPLE_TEXT.test(text)) return false;
  let hash = 1;
  for (let at = 0; at < text.length; at++) hash = Math.imul(hash ^ text.charCodeAt(at), 0x1000193);
  seen ??= new Int32Array(2 ** 14);
  const isNew = seen[hash >>> 18] !== hash;
  seen[hash >>> 18] = hash;
  return isNew;
}

/** The value at text that `isNewSimpleText` has accepted. */
export function readSimpleText(data: unknown, text: string): unknown {
  let value = data;
  for (let start = 0, end = 1; start < text.length && value !== undefined; start = end++) {
    for (; end < text.length; end++) {
      const code = text.charCodeAt(end);
      if (code === POINT || code === OPEN_BRACKET) break;
    }
    if (text.charCodeAt(start) === OPEN_BRACKET) {
      value = childByStep(value, indexStep(Number(text.slice(start + 1, end - 1))));
      continue;
    }
    const name = text.slice(start > 0 ? start + 1 : 0, end);
    const mayBeDigits = name.charCodeAt(0) <= NINE;
    value = mayBeDigits ? childByStep(value, bareNameStep(name)) : childByRawKey(value, name);
  }
  return value;
}
