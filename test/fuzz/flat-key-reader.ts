// Fuzz target: unflatten gives data that survives a round trip, or one of our errors.
import { deepStrictEqual, strictEqual } from 'node:assert';
import { ConflictError, flatten, LimitError, unflatten } from 'stepwalk';
import { tolerating } from './tolerating.js';

export const flatKeyReader = {
  name: "unflatten's key reader",
  seeds: [
    'a.b[0].c\na.b[1]\na.d',
    "['a.b']['\\u0041'][2]\n$",
    'a.0.b\na.1\n__proto__.x',
    '[1][0]\n[0].first name',
  ],
  pieces: [
    ...".[]'\\\n01a_$ \ud800",
    '[0]',
    "['",
    "']",
    '..',
    '__proto__',
    'constructor',
    '4000000000',
    '\\u',
  ],
  run(text, random) {
    const pick = (...choices) => choices[Math.floor(random() * choices.length)];
    const options = {
      separator: pick('.', '.', '_', '__'),
      arrays: pick('brackets', 'dots'),
      onConflict: pick('throw', 'first', 'last'),
    };
    const pairs = text.split('\n').map((key, at) => [key, at]);
    const nested = tolerating([ConflictError, LimitError], () => unflatten(pairs, options));
    if (nested instanceof Error) return;
    const flat = flatten(nested);
    deepStrictEqual(flatten(unflatten(flat)), flat);
    if (options.onConflict === 'throw')
      strictEqual(Object.values(flat).filter((value) => value !== null).length, pairs.length);
    strictEqual(Object.keys(Object.prototype).length, 0);
  },
};
