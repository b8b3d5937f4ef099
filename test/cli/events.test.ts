import { readdirSync, readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { printed, scratchFolder, stepwalk } from './run.js';

const EVENTS =
  ': hi\n\nevent: a\nid: 1\ndata: {"n":1}\n\ndata: {"n":\ndata: 2}\n\ndata: [DONE]\n\n';

/** Standard input that gives a piece for each read, and must not be asked for more. */
function only(pieces, beforeRead = () => {}) {
  return (buffer) => {
    beforeRead();
    return Buffer.from(pieces.shift()).copy(buffer);
  };
}

test.for(
  Object.entries({
    'as they are': () => EVENTS,
    'with returns and a mark': () => `\ufeff${EVENTS.replaceAll('\n', '\r')}`,
    'in UTF-16': () => Buffer.from(`\ufeff${EVENTS}`, 'utf16le'),
    'in gzip': () => gzipSync(EVENTS),
    'byte by byte': () => only([...Buffer.from(`\ufeff${EVENTS}`)].map((byte) => [byte])),
  }),
)('events are detected %s', async ([, input]) => {
  expect(await stepwalk(['n'], input())).toEqual(printed(1, 2));
});

test('each event is a document, for every subcommand', async () => {
  expect(await stepwalk(['-s', 'sum([*].n)'], EVENTS)).toEqual(printed(3));
  expect(await stepwalk(['extract', 'm=n', '--where', '@.n > 1'], EVENTS)).toEqual(
    printed('{"m":2}'),
  );
  expect(await stepwalk(['unflatten'], 'data: {"a.b":1}\n\n')).toEqual(printed('{"a":{"b":1}}'));
  const { stderr } = await stepwalk(['nmae'], 'data: {"name":1}\n\n', { terminal: ['stderr'] });
  expect(stderr).toContain('name');
});

test('a match is printed before the next read', async () => {
  const order = [];
  const input = only(['data: 1\n\n', 'data: 2\n\n', 'data: [DONE]\n\n'], () => order.push('read'));
  await stepwalk(['$'], input, { onWrite: (text) => order.push(String(Buffer.from(text))) });
  expect(order).toEqual(['read', '1\n', 'read', '2\n', 'read']);
});

test('data that is not JSON is an error with its line, or is skipped', async () => {
  const input = 'data: 1\r\n\r\n: hi\r\ndata: [\r\ndata: ping\r\n\r\ndata: 2\r\n\r\n';
  expect(await stepwalk(['$'], input)).toMatchObject({
    status: 2,
    stdout: '1\n',
    stderr: expect.stringContaining("(standard input):5:7: expected a value but found 'ping'"),
  });
  expect(await stepwalk(['$', '--skip-invalid'], input)).toEqual({
    ...printed(1, 2),
    stderr: expect.stringContaining('skipped 1 event whose data is not JSON, from line 4 on'),
  });
});

test('a later fault has the line of its event too', async () => {
  const { stderr } = await stepwalk(['unflatten'], ': hi\n\ndata: {}\n\nid: 1\ndata: 7\n\n');
  expect(stderr).toContain('(standard input):6:');
});

test('more behind [DONE] gets a warning', async () => {
  expect(await stepwalk(['n'], EVENTS + EVENTS)).toEqual({
    ...printed(1, 2),
    stderr: expect.stringContaining('what follows [DONE] was not read'),
  });
});

test('what only starts like events is read as before', async () => {
  expect((await stepwalk(['n', '--skip-invalid'], 'event: start\n{"n":1}\n')).stdout).toBe('1\n');
  expect(await stepwalk(['unflatten', '--separator', ':'], 'data:a,b\nx,y\n')).toEqual(
    printed('{"data":{"a":"x"},"b":"y"}'),
  );
});

test.for([
  ['--set', '3'],
  ['--delete', '-i'],
])('an edit is refused: %s', async (flags) => {
  const cwd = scratchFolder({ 'a.sse': EVENTS });
  expect(await stepwalk(['n', ...flags, 'a.sse'], '', { cwd })).toEqual({
    status: 2,
    stdout: '',
    stderr: expect.stringContaining('a.sse: these are server-sent events, which cannot be edited'),
  });
  expect(readdirSync(cwd)).toEqual(['a.sse']);
  expect(readFileSync(`${cwd}/a.sse`, 'utf8')).toBe(EVENTS);
});
