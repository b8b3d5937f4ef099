import { once } from 'node:events';
import { createServer } from 'node:http';
import { createParser } from 'eventsource-parser';
import fc from 'fast-check';
import { each } from 'stepwalk';
import { extractJson, getJson, queryJson, streamJson } from 'stepwalk/json';
import { expect, onTestFinished, test } from 'vitest';
import { runs } from '../support/seed.js';
import { bytesOf, chunks, jsonValue, onBothCores, oneByOne, spelled, streamed } from './support.js';

const events = true;

/** The outcome, which must be the same however the text arrives. */
async function outcomeOf(text, options = {}) {
  const read = (source) => streamed(source, '[*]', { events, ...options });
  const outcome = await read(text);
  const bytes = bytesOf(text);
  expect(await read(oneByOne(bytes))).toEqual(outcome);
  expect(await read(oneByOne(Buffer.from(text, 'utf16le')))).toEqual(outcome);
  for (let at = 0; at <= bytes.length; at++)
    expect(await read(chunks(bytes.subarray(0, at), bytes.subarray(at)))).toEqual(outcome);
  const whole = () => queryJson(text, '[*]', { events, ...options });
  if (outcome.error) expect(whole).toThrow(outcome.error);
  else expect(whole()).toEqual(outcome.matches);
  return outcome;
}

onBothCores(() => {
  test.for([
    ['data: 1\n\ndata:"é😀"\r\rdata:  2\r\n\r\n', [1, 'é😀', 2]],
    ['\ufeffdata: 1\n\n', [1]],
    [': hi\nevent: a\nid: 7\ndata: [1,\n: 9\ndata\nretry: 5\ndata: 2]\n\n', [[1, 2]]],
    ['datum: 1\nData: 2\n data: 3\ndata : 4\ndat\n\ndata: 5\n\n', [5]],
    ['data:\n\nevent: ping\n\ndata: 1\n\n', [1]],
    ['data: 1\n\ndata: [DONE]\n\ndata: 2\n\ndata: {', [1]],
    ['data: "[DONE]"\n\ndata:[DONE]', ['[DONE]']],
    ['data: {"a":1}', [{ a: 1 }]],
    ['data: {"a":1}\n: cut', [{ a: 1 }]],
    ['', []],
  ])('%j gives %j', async ([text, matches]) => {
    expect(await outcomeOf(text)).toEqual({ matches });
  });

  test.for([
    ['data: ping\n\n', 'json-syntax', 4, 7, "found 'ping'"],
    ['data: 2 3\n\n', 'json-syntax', 4, 9, "the end of the event's data"],
    ['data: {}\rid: 1\rdata: {}\r\r', 'json-syntax', 6, 7, "the end of the event's data"],
    ['data: [2,\n\ndata: 3]\n\n', 'json-syntax', 4, 10, "the event's data ends before"],
    ['data: "a\ndata: b"\n\n', 'json-syntax', 4, 9, 'a line break inside a string'],
    ['data: {"é":2', 'json-truncated', 4, 13, 'cut short'],
  ])('%j is an error after the events before it', async ([text, code, line, column, words]) => {
    const { matches, error } = await outcomeOf(`: hi\r\ndata: 1\r\n\r\n${text}`);
    expect(matches).toEqual([1]);
    expect(error).toMatchObject({ name: 'JsonSyntaxError', code, line, column });
    expect(error.message).toContain(words);
  });
});

test('an answer that is plain JSON is an error, and not an empty stream', async () => {
  const { error } = await outcomeOf('{\n  "error": "No such model"\n}');
  expect(error.message).toContain(
    "line 1, column 1: expected events, but no line starts with 'data:'",
  );
});

test.for(['Unauthorized', 'upstream connect error: reset\n'])('so is the text %j', async (text) => {
  expect((await outcomeOf(text)).error.message).toContain('expected events');
  expect(await outcomeOf(': ping\nevent: open\nid\nretry: 5\n\n')).toEqual({ matches: [] });
});

test('with specs, calls and the other options', async () => {
  const text = 'data: {"n":9007199254740993,}\n\n';
  expect(await outcomeOf(text, { bigint: true, lenient: true })).toEqual({
    matches: [{ n: 9007199254740993n }],
  });
  const many = 'data: {"n":2}\n\n'.repeat(5000);
  expect(getJson(many, 'sum([*].n)', { events })).toBe(10_000);
  expect(extractJson(many, { n: each('[:2].n') }, { events })).toEqual({ n: [2, 2] });
  expect(await streamed(many, 'count([*])', { events })).toEqual({ matches: [5000] });
  const { error } = await streamed(chunks('data: 1\n\n', 7), '[*]', { events });
  expect(error.message).toContain('A chunk is a string or bytes');
});

test('one event at a time is held, within the limit', async () => {
  const text = `${': wait\n'.repeat(100)}${'data: 1\n\n'.repeat(100)}data: "${'x'.repeat(200)}`;
  const { matches, error } = await streamed(text, '[*]', { events, maxKeptBytes: 100 });
  expect(matches).toHaveLength(100);
  expect(error).toMatchObject({ code: 'max-kept', message: expect.stringContaining('line 301') });
});

test('any stream, cut anywhere, gives what eventsource-parser and JSON.parse give', async () => {
  const event = fc.record({
    data: fc.tuple(jsonValue, fc.integer()).map(([value, seed]) => spelled(value, seed)),
    field: fc.constantFrom('data:', 'data: '),
    end: fc.constantFrom('\n', '\r', '\r\n'),
    others: fc.subarray([': data: 1', 'event: data', 'id: 2', 'retry: 3', 'other', ':']),
  });
  const textOf = ({ data, field, end, others }) => {
    const lines = data.split(/\r?\n/).flatMap((line, at) => [field + line, others[at] ?? ':']);
    return [...others, ...lines, '', ''].join(end);
  };
  await fc.assert(
    fc.asyncProperty(fc.array(event, { maxLength: 5 }), fc.array(fc.nat()), async (all, places) => {
      const text = all.map(textOf).join('');
      const matches = [];
      // The reference waits to see whether a line feed follows a last return.
      createParser({ onEvent: ({ data }) => matches.push(JSON.parse(data)) }).feed(`${text}\n`);
      expect(matches).toHaveLength(all.length);
      const bytes = bytesOf(text);
      const cuts = [0, ...places.map((place) => place % (bytes.length + 1))].sort((a, b) => a - b);
      const pieces = cuts.map((cut, at) => bytes.subarray(cut, cuts[at + 1]));
      expect(await streamed(chunks(...pieces), '[*]', { events })).toEqual({ matches });
    }),
    { numRuns: runs(400) },
  );
});

test.for(['\n', '\r', '\r\n'])(
  'with %j, each match comes before the next event is sent',
  async (end) => {
    const server = createServer((_, response) => response.flushHeaders());
    onTestFinished(() => {
      server.closeAllConnections();
      server.close();
    });
    await once(server.listen(0, '127.0.0.1'), 'listening');
    const [[, answer], response] = await Promise.all([
      once(server, 'request'),
      fetch(`http://127.0.0.1:${server.address().port}`),
    ]);
    const stream = streamJson(response, '[*].choices[0].delta.content', { events });
    for (const content of ['Hel', 'lo']) {
      answer.write(`data: ${JSON.stringify({ choices: [{ delta: { content } }] })}${end}${end}`);
      expect(await stream.next()).toEqual({ value: content, done: false });
    }
    // The server does not end its answer, so only the client can close the connection.
    const closed = once(answer, 'close');
    answer.write(`data: [DONE]${end}${end}`);
    expect((await stream.next()).done).toBe(true);
    await closed;
  },
);

test('an abort ends the wait for an event, and cancels the source', async () => {
  const controller = new AbortController();
  const reasons = [];
  const source = new ReadableStream({ cancel: (reason) => void reasons.push(reason) });
  const next = streamJson(source, '[*]', { events, signal: controller.signal }).next();
  controller.abort('enough');
  await expect(next).rejects.toBe('enough');
  expect(reasons).toEqual(['enough']);
});
