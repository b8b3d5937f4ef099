// --skip-invalid drops every line that is not a record, and no record.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { MAX_UNDECIDED_BYTES } from '../../src/limits/command.js';
import { runs } from '../support/seed.js';
import { stepwalk } from './run.js';

/** The documents that are read, and the count and the first line of those that are skipped. */
async function read(text, size = 2 ** 16) {
  const bytes = Buffer.from(text);
  let done = 0;
  const input = (buffer) => {
    const length = bytes.copy(buffer, 0, done, Math.min(bytes.length, done + size));
    done += length;
    return length;
  };
  const { stdout, stderr } = await stepwalk(['-s', '$', '--skip-invalid'], input);
  const [, count = 0, first = 0] = /skipped (\d+) .* line (\d+)/.exec(stderr) ?? [];
  return { documents: stdout ? JSON.parse(stdout) : [], skipped: [Number(count), Number(first)] };
}

test.for([
  ['{"a":1}\n"POST /login" 401\n{"a":2}\n', [{ a: 1 }, { a: 2 }], [1, 2]],
  ['"POST /login" 401\n7\nx\n{"a":1}\n', [7, { a: 1 }], [2, 1]],
  ['{"a":1}\n[2024] 404\n200 {"a":2}\n', [{ a: 1 }], [2, 2]],
  ['{"a":1}{"a":2} [3]\n"alone"\n', [{ a: 1 }, { a: 2 }, [3], 'alone'], [0, 0]],
  ['"cut\\\n{"a":1}\n{"\\\n{\n "a":2\n}\n', [{ a: 1 }, { a: 2 }], [2, 1]],
  ['{\n/*.js\n{"a":1}\n{\n "*/":2\n}\n', [{ a: 1 }, { '*/': 2 }], [2, 1]],
  ['1 2\n"a" 3\nx\n4\n', [1, 2, 'a', 3, 4], [1, 3]],
  ['\x1e{"a":\x1e{"a":1}\n\x1e"cut\x1e{"a":2}\n', [{ a: 1 }, { a: 2 }], [2, 1]],
  ['\x1e{"a":1}\n\x1e1\x1e2\n', [{ a: 1 }, 1, 2], [0, 0]],
  ['\x1e{"a":0 /* cut\n\x1e{"a":"*/}"}\n', [{ a: '*/}' }], [1, 1]],
  ['x\n\x1e{"a":1} // cut\x1e{\n"a":2}\n', [{ a: 1 }, { a: 2 }], [1, 1]],
])('reads %j', async ([text, documents, skipped]) => {
  expect(await read(text)).toEqual({ documents, skipped });
  expect(await read(text, 1)).toEqual({ documents, skipped });
});

test('lines of scalars do not wait for a record without end', async () => {
  const line = `"${'x'.repeat(MAX_UNDECIDED_BYTES)}" 1\n`;
  expect((await read(`${line}{}\n`)).documents).toHaveLength(3);
});

const string = fc.string({ unit: fc.constantFrom(...'a"\\é{/*'), maxLength: 3 });
const leaf = fc.oneof(string, fc.constantFrom(12, true, null, {}));
const record = fc.dictionary(string, fc.oneof(leaf, fc.array(leaf, { maxLength: 2 })), {
  minKeys: 1,
  maxKeys: 2,
});
const spelled = fc.tuple(record, fc.constantFrom(0, 0, 2)).map(([value, indent]) => {
  const text = JSON.stringify(value, null, indent);
  return { text: `${text}\n`, good: [JSON.parse(text)] };
});
const noise = fc
  .constantFrom('"POST /login" 401', '200 12', '[1] 2', 'up', '{"a":1} x', '/*.js', '"open')
  .map((text) => ({ text: `${text}\n`, good: [] }));
const cutOff = (ending) =>
  fc.tuple(record, fc.nat()).map(([value, at]) => {
    const text = JSON.stringify(value);
    return { text: text.slice(0, 1 + (at % (text.length - 1))) + ending, good: [] };
  });

test.for([
  ['a log', '', cutOff('\n')],
  ['a JSON text sequence', '\x1e', fc.oneof(cutOff(''), cutOff('\n'))],
])('of %s, every good record is read and nothing else', async ([, separator, cut]) => {
  const lines = fc.array(fc.oneof(spelled, noise, cut));
  const size = fc.integer({ min: 1, max: 400 });
  const property = fc.asyncProperty(lines, spelled, lines, size, async (start, one, end, size) => {
    const all = [...start, one, ...end];
    const { documents, skipped } = await read(
      all.map(({ text }) => separator + text).join(''),
      size,
    );
    expect(documents).toEqual(all.flatMap(({ good }) => good));
    expect(skipped[0]).toBe(all.filter(({ good }) => good.length === 0).length);
  });
  await fc.assert(property, { numRuns: runs(600) });
});
