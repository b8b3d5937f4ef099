// Fuzz target: the command's JSON reader gives the right documents or its own error, however the
// bytes are encoded, split and damaged.
import { deepStrictEqual, ok } from 'node:assert';
import { InputError } from '../../src/cli/errors.js';
import { DocumentReader } from '../../src/cli/input/reader.js';
import { jsonText } from '../../src/cli/json/write.js';

const ENCODINGS = {
  'utf-8': (text) => Buffer.from(text),
  'utf-16le': (text) => Buffer.from(text, 'utf16le'),
  'utf-16be': (text) => Buffer.from(text, 'utf16le').swap16(),
};
const NAMES = Object.keys(ENCODINGS);
const DECODERS = NAMES.map((name) => new TextDecoder(name, { fatal: true }));
/** Comparing by recursion overflows the stack on the deepest documents, which are long. */
const LONGEST_COMPARED_DEEPLY = 2000;

function split(bytes, below) {
  const longest = 1 + below(bytes.length * 2);
  const reads = [];
  for (let at = 0; at < bytes.length; at += reads.at(-1).length)
    reads.push(bytes.subarray(at, at + 1 + below(longest)));
  return reads;
}

export function* readDocuments(reads, name, options = { strict: true }) {
  const reader = new DocumentReader(name, options);
  for (const read of reads) yield* reader.read(read);
  yield* reader.read(new Uint8Array(0), true);
}

/** The documents as JSON with exact numbers, and whether a fault ended them. */
function outcomeOf(reads) {
  const texts = [];
  try {
    for (const document of readDocuments(reads, 'input')) texts.push(jsonText(document.value));
    return { texts };
  } catch (error) {
    if (error instanceof InputError) return { texts, fault: error.message };
    throw error;
  }
}

function orUndefined(attempt) {
  try {
    return attempt();
  } catch {
    return undefined;
  }
}

function checkAgainstNative(text, { texts, fault }) {
  const expected = orUndefined(() => JSON.parse(text));
  if (expected === undefined) {
    // Only several documents or none, or separators around one, excuse accepting it.
    ok(
      fault || texts.length !== 1 || ['\ufeff', '\x1e', '\x1a'].some((mark) => text.includes(mark)),
    );
  } else if (!fault?.includes('depth')) {
    deepStrictEqual([fault, texts.length], [undefined, 1]);
    const read = JSON.parse(texts[0]);
    if (text.length <= LONGEST_COMPARED_DEEPLY) deepStrictEqual(read, expected);
    else ok(jsonText(read) === jsonText(expected));
  }
}

export const jsonReader = {
  name: 'JSON reader',
  seeds: [
    '{"id":9007199254740993,"tags":["a","é😀"],"n":null,"ok":true}',
    '{"a":1}\n{"a":2.5e-3}\r\n\r\n[3]\n',
    '{\n  "a": [\n    -0,\n    1e999\n  ]\n}{"__proto__":{"b":{}}}',
    '"\\u00e9\\n\\\\\\"\\ud83d\\ude00"',
    '[0.10000000000000000001,1e-999,[],{"":false}]',
    '12 true "x"',
  ],
  pieces: [
    ...'{}[]:,"\'\\/-+.eE019 \t\r\n\0\x1e\ufeffé😀<',
    ...['true', 'false', 'null', 'NaN', '\\u', '\\ud800', '\ud800', '"a":', '"__proto__":', '//'],
    ...['1e400', 'e-400', '12345678901234567890', '[[[[', ']]]]'],
  ],
  run(text, random) {
    const below = (limit) => Math.floor(random() * limit);
    const encoding = below(NAMES.length);
    let bytes = ENCODINGS[NAMES[encoding]](below(2) ? `\ufeff${text}` : text);
    // The first four bytes choose the encoding, so damage there makes another text altogether.
    if (bytes.length > 4 && below(8) === 0) {
      const at = 4 + below(bytes.length - 4);
      if (below(2)) bytes[at] = below(256);
      else bytes = bytes.subarray(0, at);
    }
    const outcome = outcomeOf(split(bytes, below));
    if (below(4) === 0) deepStrictEqual(outcome, outcomeOf([bytes]), 'the splits changed it');
    const decoded = orUndefined(() => DECODERS[encoding].decode(bytes));
    // Without a mark, a zero or a first character beyond ASCII reads as another encoding.
    if (!/^[\t-~][^\0]?$/u.test(text.slice(0, 2))) return;
    if (decoded === undefined) ok(outcome.fault, 'bytes that are not text were accepted');
    else checkAgainstNative(decoded, outcome);
  },
};
