// How streams behave: when matches come, when the source is read, and when it is let go.
import { once } from 'node:events';
import { createReadStream } from 'node:fs';
import { createServer } from 'node:http';
import { PassThrough, Readable } from 'node:stream';
import { setImmediate } from 'node:timers/promises';
import fc from 'fast-check';
import { as, compile, extractor, field } from 'stepwalk';
import { queryJson, streamJson } from 'stepwalk/json';
import { describe, expect, onTestFinished, test } from 'vitest';
import { bytesOf, chunks, onBothCores, oneByOne, SIEVED, streamed } from './support.js';
import { TABLE } from './what-streams.js';

/** A ReadableStream that gives these chunks and then waits for ever. */
function stalling(...pieces) {
  const state = { pulls: 0, cancelled: false };
  const source = {
    pull: (controller) =>
      state.pulls++ < pieces.length
        ? controller.enqueue(bytesOf(pieces[state.pulls - 1]))
        : new Promise(() => {}),
    cancel() {
      state.cancelled = true;
    },
  };
  return [new ReadableStream(source, { highWaterMark: 0 }), state];
}

/** The matches that come without the rest of the input. */
async function earlyMatches(start, path, options?) {
  const stream = streamJson(stalling(start)[0], path, options);
  const matches = [];
  for (;;) {
    const result = await Promise.race([stream.next(), setImmediate()]);
    if (!result) return matches;
    matches.push(result.value);
  }
}

test.for([
  ['a Response', (text) => new Response(text)],
  ['a Blob', (text) => new Blob([text])],
  ['a ReadableStream', (text) => new Blob([text]).stream()],
  ['a Node stream', (text) => Readable.from([bytesOf(text)])],
  ['a Node stream of text', (text) => Readable.from([...text])],
  ['a Response with a Node stream', (text) => ({ bodyUsed: false, body: Readable.from(text) })],
  ['a string', (text) => text],
  ['an ArrayBuffer', (text) => new TextEncoder().encode(text).buffer],
])('reads %s', async ([, sourceOf]) => {
  expect(await streamed(sourceOf('{"a":[1,"é"]}'), 'a[*]')).toEqual({ matches: [1, 'é'] });
});

test('names a body that is missing or used, and a chunk that is not text', async () => {
  const used = new Response('1');
  await used.text();
  const sources = [new Response(null), used, chunks({})];
  const errors = await Promise.all(
    sources.map(async (source) => (await streamed(source, '$')).error.message),
  );
  expect(errors).toEqual(
    [/empty/, /already been read/, /not an object/].map((words) => expect.stringMatching(words)),
  );
});

describe('chunks of text and of bytes', () => {
  test('keep their order, wherever they are cut', async () => {
    const characters = [...'[1,"é😀",20]'];
    const kinds = fc.array(fc.constantFrom('text', 'bytes', 'same'), { minLength: 12 });
    const property = fc.asyncProperty(kinds, async (kind) => {
      const texts = [];
      for (const [at, character] of characters.entries())
        if (at > 0 && kind[at] === 'same') texts.at(-1)[1] += character;
        else texts.push([kind[at], character]);
      const pieces = texts.map(([as, text]) => (as === 'bytes' ? bytesOf(text) : text));
      expect(await streamed(chunks(...pieces), '*')).toEqual({ matches: [1, 'é😀', 20] });
    });
    await fc.assert(property);
  });

  test.for([
    [['["\ud83d', bytesOf('abcd'), '"]'], '\ud83dabcd'],
    [['["\ud83d', bytesOf('a'), '\ude00"]'], '\ud83da\ude00'],
    [[bytesOf('["ab'), '\ud83d', bytesOf(''), '\ude00"]'], 'ab😀'],
  ])('keep half a surrogate pair in its place: %#', async ([pieces, text]) => {
    expect(await streamed(chunks(...pieces), '*')).toEqual({ matches: [text] });
  });

  test('do not finish a UTF-16 unit with text', async () => {
    const { error } = await streamed(chunks(Uint8Array.of(91, 0, 49, 0, 50), ']'), '*');
    expect(error.code).toBe('json-encoding');
  });
});

describe('when matches come', () => {
  test("the manual's table is there", () => expect(TABLE.length).toBeGreaterThan(20));

  test.for(TABLE)('$cell: $when', async ({ path, field, when, pieces }) => {
    const select = field && { field, id: 'id' };
    const upTo = (count) => pieces.slice(0, count).join('');
    // Under this limit the list is large, and can still be held.
    const options = { select, maxKeptBytes: 100_000 };
    const [inList, afterList, afterPage] = await Promise.all(
      [1, 2, 3].map(async (count) => (await earlyMatches(upTo(count), path, options)).length > 0),
    );
    const observed = inList
      ? 'As they arrive'
      : afterList
        ? 'When that value ends'
        : afterPage
          ? 'When that page ends'
          : 'At the end';
    expect(observed).toBe(when);
    const { matches, error } = await streamed(upTo(4), path, options);
    expect([matches.length, error]).toEqual([queryJson(upTo(4), path).length, undefined]);
    expect(matches).not.toEqual([]);
    const holdsLittle = when === 'As they arrive' || /^\w+\(/.test(path);
    const tight = await streamed(upTo(4), path, { select, maxKeptBytes: 4000 });
    expect(tight.error?.code).toBe(holdsLittle ? undefined : 'max-kept');
  });

  test('a line needs no more than its line feed', async () => {
    expect(await earlyMatches('1\n', '*', { lines: true })).toEqual([1]);
  });

  test('the first arrives before a response ends, and break closes the connection', async () => {
    const server = createServer((_, response) => response.write('{"a":[{"id":1},')).listen(
      0,
      '127.0.0.1',
    );
    onTestFinished(() => void server.close().closeAllConnections());
    await once(server, 'listening');
    const closed = once(server, 'request').then(([, response]) => once(response, 'close'));
    const matches = [];
    for await (const id of streamJson(
      await fetch(`http://127.0.0.1:${server.address().port}`),
      'a[*].id',
    )) {
      matches.push(id);
      break;
    }
    await closed;
    expect(matches).toEqual([1]);
  });
});

onBothCores(() => {
  test.for([
    ['{"b":1,"7":2,"b":3}', '*', [1, 2, 3]],
    ['{"a":[1],"\\u0061":[2]}', 'a[*]', [1, 2]],
    ['{"a":1,"a":2}', 'a', [1, 2]],
    ['{"x":{"n":1},"n":2,"x":[{"n":3}]}', '..n', [1, 2, 3]],
    ['[10,11,12]', '[2, 0]', [10, 12]],
    ['[{"n":1,"n":2}]', '[*].n', [2]],
    ['[0,1,2,3,4,5,6,7,8,9,10,11,12]', '[1:12:5]~', [1, 6, 11]],
  ])("%s at %s comes in the text's order", async ([text, path, matches]) => {
    expect(await streamed(text, path)).toEqual({ matches });
  });

  test('a body cut anywhere is an error after the matches before it', async () => {
    const bytes = bytesOf('[{"a":"é\\n"},{"a":-1.5},{"a":true}]');
    const ends = [...`${bytes.toString('latin1')}`.matchAll(/}/g)].map(({ index }) => index);
    for (let length = 0; length < bytes.length; length++) {
      const { matches, error } = await streamed(bytes.subarray(0, length), '[*].a');
      expect(matches).toEqual(
        ['é\n', -1.5, true].slice(0, ends.filter((end) => end < length).length),
      );
      expect(error.code).toBe(length === 8 ? 'json-encoding' : 'json-truncated');
    }
  });

  test('streams interleave, and a custom function may call queryJson', async () => {
    const inner = {
      params: ['value'],
      returns: 'value',
      call: (text) => queryJson(text, 'n', SIEVED)[0],
    };
    const nested = compile('[?inner(@.json) > 1].id', { functions: { inner } });
    const text = JSON.stringify([1, 2, 3].map((n) => ({ id: n, json: `{"n":${n}}` })));
    const both = await Promise.all([
      streamed(oneByOne(bytesOf(text)), nested),
      streamed(oneByOne(bytesOf('{"x":{"y":[["a"],["b"]]}}')), 'x.y[*][0]'),
    ]);
    expect(both).toEqual([{ matches: [2, 3] }, { matches: ['a', 'b'] }]);
    expect(queryJson(text, nested, SIEVED)).toEqual([2, 3]);
  });
});

test('select takes a spec or an extractor', async () => {
  const spec = { id: field('id', as.integer, 0) };
  for (const select of [spec, extractor(spec)])
    expect(await streamed('[{"id":1},{"id":"x"}]', '*', { select })).toEqual({
      matches: [{ id: 1 }, { id: 0 }],
    });
});

test("a path's own limit is on each record", async () => {
  const limited = compile('[*][*]', { limits: { maxVisits: 5 } });
  expect(await streamed('[[1,2],[3,4],[5,6],[1,2,3,4,5,6]]', limited)).toMatchObject({
    matches: [1, 2, 3, 4, 5, 6],
    error: { code: 'max-visits' },
  });
});

test('a slow consumer holds the source back', async () => {
  const [source, state] = stalling('[1,2,', '3,', '4,');
  const stream = streamJson(source, '*');
  const pulls = [];
  for (let taken = 0; taken < 4; taken++) {
    await setImmediate();
    pulls.push(state.pulls);
    await stream.next();
  }
  expect(pulls).toEqual([0, 1, 1, 2]);
});

test('calls of next that overlap are answered in order', async () => {
  const stream = streamJson(chunks('[1,2,', '3]'), '*');
  const results = await Promise.all(Array.from({ length: 5 }, () => stream.next()));
  expect(results.map(({ value }) => value)).toEqual([1, 2, 3, undefined, undefined]);
});

describe('the source is cancelled by', () => {
  test('return, before or during a read', async () => {
    for (const reads of [false, true]) {
      const [source, state] = stalling();
      const stream = streamJson(source, '*');
      const pending = reads ? stream.next() : undefined;
      await stream.return();
      expect([(await (pending ?? stream.next())).done, state.cancelled]).toEqual([true, true]);
    }
  });

  test('a fault, or an error of the spec', async () => {
    const select = { n: field('$', () => JSON.parse('{')) };
    for (const [text, options] of [
      ['[1,oops,', {}],
      ['[1,?]', {}],
      ['[1,2,', { select }],
    ]) {
      const [source, state] = stalling(text);
      const { error } = await streamed(source, '*', options);
      expect([error instanceof SyntaxError, state.cancelled]).toEqual([true, true]);
    }
  });

  test('an abort, before the start, between matches or during a read', async () => {
    for (const taken of [0, 1, 2]) {
      const controller = new AbortController();
      const [source, state] = stalling('[1,2,');
      if (taken === 0) controller.abort('stop');
      const stream = streamJson(source, '*', { signal: controller.signal });
      for (let count = 0; count < taken; count++) await stream.next();
      const pending = taken === 2 ? stream.next() : undefined;
      controller.abort('stop');
      await expect(pending ?? stream.next()).rejects.toBe('stop');
      expect([state.cancelled, (await stream.next()).done]).toEqual([true, true]);
    }
  });

  test('an abort while a Node stream or a generator is stuck', async () => {
    const node = new PassThrough();
    const stuck = { [Symbol.asyncIterator]: () => ({ next: () => new Promise(() => {}) }) };
    for (const source of [node, stuck]) {
      const { error } = await streamed(source, '*', { signal: AbortSignal.timeout(1) });
      expect(error.name).toBe('TimeoutError');
    }
    expect(node.destroyed).toBe(true);
  });
});

test("a source's own error comes after the matches before it", async () => {
  async function* failing() {
    yield '[1,2,';
    throw new RangeError('reset');
  }
  expect(await streamed(failing(), '*')).toEqual({
    matches: [1, 2],
    error: new RangeError('reset'),
  });
});

test.for([
  ['{"total":12', 'total', []],
  ['[10,20,3', '[*]', [10, 20]],
  ['[{"id":1},{"id":1.5', '..id', [1]],
  ['[1,true', '[*]', [1, true]],
])('a number that may be cut short is withheld: %s', async ([text, path, matches]) => {
  expect(await streamed(text, path)).toMatchObject({ matches, error: { code: 'json-truncated' } });
});

test('the error of a Node stream that was cancelled before its first read is not thrown later', async () => {
  const file = createReadStream('no such file');
  await streamJson(file, '[*]').return();
  await new Promise((resolve) => file.on('close', resolve));
  expect([file.errored.code, file.listenerCount('error')]).toEqual(['ENOENT', 1]);
});
