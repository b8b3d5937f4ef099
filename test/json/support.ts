// What the tests of `stepwalk/json` share: both cores, awkward spellings of JSON, and ways to cut it.
import fc from 'fast-check';
import { streamJson } from 'stepwalk/json';
import { afterAll, beforeEach, describe } from 'vitest';
import { WINDOW_SIZE } from '../../src/json/core/layout.js';
import { javaScriptCore, loaded, webAssemblyCore } from '../../src/json/sieve/load-core.js';

export const CORES = { WebAssembly: webAssemblyCore(), JavaScript: javaScriptCore() };

export function onBothCores(define) {
  describe.for(Object.keys(CORES))('in %s', (name) => {
    beforeEach(() => {
      loaded.core = CORES[name];
    });
    afterAll(() => {
      loaded.core = undefined;
    });
    define();
  });
}

/** A small text is otherwise parsed whole. With a limit of its own, every text goes through the sieve. */
export const SIEVED = { maxKeptBytes: 10_000_000 };

export const bytesOf = (text) => Buffer.from(text);
const spaces = Buffer.alloc(WINDOW_SIZE, ' ');

/** The same JSON, behind so many spaces that the first window ends after `at` of its bytes. */
export const cutByWindow = (bytes, at) => Buffer.concat([spaces.subarray(at), bytes]);

/** The same on a second line, whose indentation the core passes many times faster. */
export const cutOnSecondLine = (bytes, at) => cutByWindow(bytes, at).fill('\n', 0, 1);

export async function* chunks(...pieces) {
  yield* pieces;
}

export const oneByOne = (bytes) => chunks(...Array.from(bytes, (byte) => Uint8Array.of(byte)));

/** A stream's matches, and the error that ended it, if any. */
export async function streamed(source, path, options?) {
  const matches = [];
  try {
    for await (const match of streamJson(source, path, options)) matches.push(match);
    return { matches };
  } catch (error) {
    return { matches, error };
  }
}

export const inAnyOrder = (matches) => matches.map((match) => JSON.stringify(match)).sort();

const key = fc.oneof(
  { weight: 8, arbitrary: fc.constantFrom('a', 'b', 'c', '0', '1') },
  fc.constantFrom(
    '',
    '__proto__',
    'é',
    '名前',
    '😀',
    'a"b',
    // Not a lone backslash: once Node 24's JSON.parse has met that key, it misreads other escaped keys as it.
    'z\\',
    '\n',
    '\ud800',
    '\ufffd',
    'a key of more than 32 characters',
  ),
);
const scalar = fc.constantFrom(
  ...[null, true, false, 0, -0, 1, 2, 7, -1, 1.5, -1.5, 0.25, 1e21, 4000000000],
  ...[
    '',
    'a',
    'b',
    'é"\\',
    '日本語😀',
    '\udc00',
    '],{"a":',
    'a string that is longer than sixteen bytes',
  ],
);

function level(depth) {
  if (depth === 0) return scalar;
  const inner = level(depth - 1);
  const object = fc.array(fc.tuple(key, inner), { maxLength: 4 }).map(Object.fromEntries);
  return fc.oneof(scalar, fc.array(inner, { maxLength: 4 }), object, object);
}

export const jsonValue = level(4);

/** JSON for a value, with random blanks, escapes and spellings of numbers, and if asked repeated keys. */
export function spelled(root, seed, repeatsKeys = false) {
  let state = seed;
  const below = (count) => {
    state = (Math.imul(state, 1103515245) + 12345) | 0;
    return (state >>> 16) % count;
  };
  const pick = (choices) => choices[below(choices.length)];
  const blank = () => pick(['', '', '', '', ' ', '\n  ', '\r\n\t']);
  const escaped = (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`;
  const string = (text) => (below(5) ? JSON.stringify(text) : `"${text.replace(/./gs, escaped)}"`);
  const list = (parts) => parts.map((part) => blank() + part + blank()).join(',') || blank();

  function spell(value) {
    if (typeof value === 'string') return string(value);
    if (Object.is(value, -0)) return '-0';
    if (Number.isSafeInteger(value) && value !== 0)
      return pick([value, value, value, `${value}.0`, `${value}0E-1`, `${value}e+0`]).toString();
    if (typeof value !== 'object' || value === null) return JSON.stringify(value);
    if (Array.isArray(value)) return `[${list(value.map(spell))}]`;
    const entries = Object.entries(value);
    while (repeatsKeys && entries.length > 0 && below(3) === 0) {
      const repeat = [pick(entries)[0], pick([pick(entries)[1], 5, {}, []])];
      entries.splice(below(entries.length + 1), 0, repeat);
    }
    return `{${list(entries.map(([name, child]) => `${string(name)}${blank()}:${blank()}${spell(child)}`))}}`;
  }
  return blank() + spell(root) + blank();
}
