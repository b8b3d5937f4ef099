// `stepwalk/json` where TextDecoder and TextEncoder are missing, as in Jest's jsdom environment.
import { runInNewContext } from 'node:vm';
import { buildSync } from 'esbuild';
import fc from 'fast-check';
import { queryJson } from 'stepwalk/json';
import { expect, test } from 'vitest';
import { bytesOf, jsonValue, SIEVED, spelled } from './support.js';

const [{ text: BUNDLE }] = buildSync({
  entryPoints: ['src/json/index.ts'],
  bundle: true,
  globalName: 'entry',
  write: false,
}).outputFiles;

/** The entry in a realm that has the language's own globals, `atob` and these. */
function loadedWith(globals) {
  const realm = { atob, ...globals };
  runInNewContext(BUNDLE, realm);
  return realm;
}

function outcomeOf(read, ...args) {
  try {
    return JSON.stringify(read(...args));
  } catch (error) {
    return error.message;
  }
}

test('with Buffer alone, every answer and every error is the same', () => {
  const { entry } = loadedWith({ Buffer });
  const paths = fc.constantFrom('$', '*', '..a', "..['é']", "..['😀']");
  const law = fc.property(jsonValue, fc.nat(), paths, (value, seed, path) => {
    const text = spelled(value, seed);
    const damaged = bytesOf(text);
    damaged[seed % damaged.length] = 0xff;
    for (const json of [text, bytesOf(text), damaged, `["\ud800é",${text}]`, bytesOf('"\ufeff"')])
      for (const options of [undefined, SIEVED])
        expect(outcomeOf(entry.queryJson, json, path, options)).toBe(
          outcomeOf(queryJson, json, path, options),
        );
  });
  fc.assert(law, { numRuns: 60 });
  expect(() => entry.queryJson(Buffer.from('"\xe9"', 'latin1'), '$')).toThrow('invalid UTF-8');
});

test('without Buffer, the error names what to add, and adding it after the import is enough', () => {
  const realm = loadedWith({});
  const read = () => outcomeOf(realm.entry.queryJson, bytesOf('{"é":"ü"}'), 'é', SIEVED);
  expect(read()).toMatch('needs a global TextEncoder');
  realm.TextEncoder = TextEncoder;
  expect(read()).toMatch('needs a global TextDecoder');
  realm.TextDecoder = TextDecoder;
  expect(read()).toBe('["ü"]');
});
