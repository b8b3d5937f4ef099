// Builds the value of valid JSON text where `JSON.parse` would round a number or overrun the heap.
import { HeapMeter } from '../heap.js';
import {
  BACKSLASH,
  CLOSE_ARRAY,
  CLOSE_OBJECT,
  COLON,
  COMMA,
  endOfWord,
  OPEN_ARRAY,
  OPEN_OBJECT,
  QUOTE,
  SPACE,
} from './characters.js';

type Members = Record<string, unknown>;

/** The most that V8 spends on one value with its key, a hidden class of its own included. */
export const WORST_BYTES_PER_VALUE = 200;
/** Extra memory for each child while V8 moves a growing container to a larger block. */
const GROWTH_BYTES = { element: 12, member: 72 };

function setMember(object: Members, key: string, value: unknown): void {
  if (key !== '__proto__') object[key] = value;
  else {
    const ordinary = { writable: true, enumerable: true, configurable: true };
    Object.defineProperty(object, key, { value, ...ordinary });
  }
}

function wordValue(word: string, readNumber: (text: string) => unknown): unknown {
  if (word === 'null') return null;
  return word === 'true' || word === 'false' ? word === 'true' : readNumber(word);
}

/** The value, with each number as `readNumber` gives it; `undefined` if it does not fit the heap. */
export function parseJson(text: string, readNumber: (text: string) => unknown): unknown {
  const heap = new HeapMeter();
  const top: unknown[] = [];
  const parents: (unknown[] | Members)[] = [];
  const sizes: number[] = [];
  let container: unknown[] | Members = top;
  let size = 0;
  let growth = 0;
  let key: string | undefined;
  for (let at = 0; at < text.length; ) {
    const start = at++;
    const code = text.charCodeAt(start);
    if (code <= SPACE || code === COMMA || code === COLON) continue;
    if (code === CLOSE_ARRAY || code === CLOSE_OBJECT) {
      container = parents.pop() as unknown[] | Members;
      size = sizes.pop() as number;
      continue;
    }
    let value: unknown;
    if (code === QUOTE) {
      let hasEscapes = false;
      for (let next = text.charCodeAt(at++); next !== QUOTE; next = text.charCodeAt(at++)) {
        if (next !== BACKSLASH) continue;
        hasEscapes = true;
        at++;
      }
      if (hasEscapes && !heap.canGrowBy(2 * (at - start))) return undefined;
      value = hasEscapes ? JSON.parse(text.slice(start, at)) : text.slice(start + 1, at - 1);
      if (key === undefined && !Array.isArray(container)) {
        key = value as string;
        continue;
      }
    } else if (code === OPEN_ARRAY) value = [];
    else if (code === OPEN_OBJECT) value = {};
    else {
      at = endOfWord(text, at);
      value = wordValue(text.slice(start, at), readNumber);
    }
    size++;
    growth = Math.max(
      growth,
      size * (key === undefined ? GROWTH_BYTES.element : GROWTH_BYTES.member),
    );
    if (!heap.canGrowBy(WORST_BYTES_PER_VALUE, growth)) return undefined;
    if (key === undefined) (container as unknown[]).push(value);
    else setMember(container as Members, key, value);
    key = undefined;
    if (code === OPEN_ARRAY || code === OPEN_OBJECT) {
      parents.push(container);
      sizes.push(size);
      container = value as unknown[] | Members;
      size = 0;
    }
  }
  return top[0];
}
