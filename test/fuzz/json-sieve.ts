// Fuzz target: `stepwalk/json` accepts exactly what `JSON.parse` accepts and finds what `query` finds,
// on both cores, however the bytes are encoded, cut and damaged.
import { deepStrictEqual, ok } from 'node:assert';
import { query } from 'stepwalk';
import { JsonSyntaxError, queryJson } from 'stepwalk/json';
import { loaded } from '../../src/json/sieve/load-core.js';
import { CORES, chunks, SIEVED, streamed } from '../json/support.js';
import { jsonReader } from './json-reader.js';

const PATHS = [
  '$',
  'none',
  'a',
  '*',
  '..a',
  '..*~',
  '[1]',
  'a[*]',
  '[?@.a == 1]',
  '[?@.n > 2].a',
  '*.tags[-1]',
];
const ENCODINGS = [
  [(text) => Buffer.from(text), new TextDecoder('utf-8', { fatal: true })],
  [(text) => Buffer.from(`\ufeff${text}`, 'utf16le'), new TextDecoder('utf-16le', { fatal: true })],
];

function attempt(run) {
  try {
    return { value: run() };
  } catch (error) {
    return { error };
  }
}

/** The input, and a function that gives its text as the platform reads it. */
function inputFor(text, below) {
  if (below(3) === 0) return [text, () => text];
  const [encode, decoder] = ENCODINGS[below(4) === 0 ? 1 : 0];
  // Spaces first, since the first four bytes choose the encoding.
  const bytes = encode(`    ${text}`);
  if (bytes.length > 4 && below(6) === 0)
    bytes[4 + below(bytes.length - 4)] = below(2) ? 128 + below(128) : below(256);
  return [bytes, () => decoder.decode(bytes)];
}

export const jsonSieve = {
  name: 'JSON sieve',
  seeds: [
    ...jsonReader.seeds.filter((seed) => attempt(() => JSON.parse(seed)).value),
    '[{"a":1,"n":3},{"n":2.5,"a":[10,{"a":null}]},{"a":"1"}]',
    '{"x":{"a":1},"y":[[],{"a":"日本語"}],"\\u0078":{"tags":[false,-12e3]}}',
    '{\n  "a": [\n    1,\n    "two"\n  ]\n}',
  ],
  pieces: [
    ...jsonReader.pieces,
    '1,',
    '"x":0,',
    '"x":{"a":2},',
    '[],',
    '  ',
    '\u0800',
    '\u{10ffff}',
  ],
  outcomes: ['read', 'refused'],
  async run(text, random) {
    const below = (limit) => Math.floor(random() * limit);
    const path = PATHS[below(PATHS.length)];
    const [input, decoded] = inputFor(text, below);
    const cut = below(input.length + 1);
    loaded.core = Object.values(CORES)[below(2)];
    const expected = attempt(() => query(JSON.parse(decoded()), path));
    const found = attempt(() => queryJson(input, path, SIEVED));
    const stream = await streamed(chunks(input.slice(0, cut), input.slice(cut)), path);
    loaded.core = undefined;
    if (!expected.error) {
      deepStrictEqual([found, stream.error], [expected, undefined]);
      return 'read';
    }
    ok(found.error instanceof JsonSyntaxError, `accepted, or refused with ${found.error}`);
    deepStrictEqual(`${stream.error}`, `${found.error}`, 'the cut changed the error');
    return 'refused';
  },
};
