// Gzip gives every byte of its good members, wherever the reads end and whatever follows.
import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { gunzipped } from '../../src/cli/input/gunzip.js';
import { printed, stepwalk } from './run.js';

const SLICE = 2 ** 14;
const OUTPUT_CHUNK = 2 ** 16;
/** What a header, one stored block and a trailer add to a text. */
const WRAPPING = 23;
const LINES = Array.from({ length: 15_000 }, (_, at) => `{"n":${at * 7919}}\n`).join('');

const near = (size) => fc.integer({ min: size - 9, max: size + 9 });
const member = fc
  .tuple(
    fc.oneof(fc.nat(40), near(SLICE - WRAPPING), near(OUTPUT_CHUNK), fc.nat(LINES.length)),
    fc.constantFrom(0, 1),
  )
  .map(([length, level]) => ({ length, level }));
const members = fc.array(member, { minLength: 1, maxLength: 3 });
/** Where reads end, counted from the end of each member. */
const offsets = fc.array(fc.integer({ min: -10, max: 12 }), { maxLength: 4 });

const textOf = ({ length }) => LINES.slice(0, length);
const packedOf = (part) => gzipSync(textOf(part), { level: part.level });

async function unpack(parts, cuts) {
  const bytes = Buffer.concat(parts);
  let size = 0;
  const ends = parts.flatMap((part) => {
    size += part.length;
    return [
      ...cuts.map((cut) => Math.max(0, size + cut)),
      ...(size === bytes.length ? [size] : []),
    ];
  });
  async function* reads() {
    for (const [at, end] of ends.sort((one, other) => one - other).entries())
      yield bytes.subarray(ends[at - 1] ?? 0, end);
  }
  let text = '';
  try {
    for await (const output of gunzipped(reads(), 'in')) text += output;
    return { text };
  } catch (error) {
    return { text, problem: error.message };
  }
}

const NEXT = gzipSync('');
test.for([
  ['nothing', Buffer.alloc(0)],
  ['a zero', Buffer.alloc(1)],
  ['many zeros', Buffer.alloc(SLICE + 5)],
  ['a line feed', Buffer.from('\n'), 'other data follows'],
  ['text', Buffer.from('{"n":1}\n'), 'other data follows'],
  ['zlib data', Buffer.from('789c030000000001', 'hex'), 'other data follows'],
  ['zeros and a member', Buffer.concat([Buffer.alloc(3), NEXT]), 'other data follows'],
  ['half a signature', NEXT.subarray(0, 1), 'cut short'],
  ['a header', NEXT.subarray(0, 10), 'cut short'],
  ['a wrong signature', Buffer.from('\x1fabc'), 'damaged'],
  ['a signature and text', Buffer.from('\x1f\x8btext', 'latin1'), 'damaged'],
  ['a header and text', Buffer.concat([NEXT.subarray(0, 10), Buffer.from('oops')]), 'damaged'],
])('members that are followed by %s come out whole', async ([, tail, problem]) => {
  const law = fc.asyncProperty(members, offsets, async (parts, cuts) => {
    const outcome = await unpack([...parts.map(packedOf), tail], cuts);
    expect(outcome.text === parts.map(textOf).join('')).toBe(true);
    expect(outcome.problem).toEqual(problem && expect.stringContaining(problem));
  });
  await fc.assert(law, { numRuns: 20 });
});

test('a wrong sum or length in any member is an error, after the members before it', async () => {
  const byte = fc.integer({ min: -8, max: -1 });
  const law = fc.asyncProperty(members, offsets, fc.nat(), byte, async (parts, cuts, which, at) => {
    const packed = parts.map(packedOf);
    const bad = which % parts.length;
    packed[bad][packed[bad].length + at] ^= 1;
    const { text, problem } = await unpack(packed, cuts);
    expect(text.startsWith(parts.slice(0, bad).map(textOf).join(''))).toBe(true);
    expect(problem).toContain('damaged');
  });
  await fc.assert(law, { numRuns: 40 });
});

test('a member that holds the signature is not taken for two', async () => {
  const parts = [gzipSync(Buffer.concat([Buffer.from('a'), NEXT]), { level: 0 }), gzipSync('b')];
  expect(await unpack(parts.slice(0, 1), [])).toEqual({ text: `a${NEXT}` });
  expect(await unpack(parts, [])).toEqual({ text: `a${NEXT}b` });
});

test.for(['{"n":1}\n{"n":2}\n', '{"n":1}\n{"n":2}', '{"n":1}{"n":2}'])(
  'the command prints the records of %j, and then the error',
  async (text) => {
    const input = Buffer.concat([gzipSync(text), Buffer.from('junk')]);
    const stderr = expect.stringContaining('other data follows the gzip data');
    expect(await stepwalk(['n'], input)).toEqual({ ...printed(1, 2), status: 2, stderr });
  },
);
