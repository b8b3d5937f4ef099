// What `streamJson` leaves behind: a server that can answer, and a body that is unlocked.
import { once } from 'node:events';
import { Agent, createServer, request } from 'node:http';
import { connect, createServer as createHttp2Server } from 'node:http2';
import { Readable } from 'node:stream';
import { text } from 'node:stream/consumers';
import { streamJson } from 'stepwalk/json';
import { describe, expect, onTestFinished, test } from 'vitest';
import { streamed } from './support.js';

describe('a source with only arrayBuffer()', () => {
  const arrayBuffer = async () => new TextEncoder().encode('[1,"é"]').buffer;

  test.for([
    ['a Response without a body', { bodyUsed: false, arrayBuffer }],
    ['a Response whose body is null', { bodyUsed: false, body: null, arrayBuffer }],
    ['a Blob without a stream', { size: 8, arrayBuffer }],
  ])('is read: %s', async ([, source]) => {
    expect(await streamed(source, '*')).toEqual({ matches: [1, 'é'] });
  });

  test('gives its error to the loop, and is not read before it', async () => {
    let reads = 0;
    const failing = { arrayBuffer: () => Promise.reject(new RangeError(`read ${++reads}`)) };
    await streamJson(failing, '*').return();
    expect((await streamed(failing, '*')).error).toEqual(new RangeError('read 1'));
  });

  test('is not taken for empty if it is used, or lacks that too', async () => {
    expect(() => streamJson({ bodyUsed: true, arrayBuffer }, '*')).toThrow('already been read');
    expect(() => streamJson({ bodyUsed: false }, '*')).toThrow('Expected a Response');
  });
});

async function leaveLoop(source) {
  for await (const _ of streamJson(source, '*')) break;
  return 'left';
}

const faultOf = async (source, options?) => {
  const { error } = await streamed(source, '*', options);
  return error?.code ?? error;
};

/** Each way to stop early: the start of a text, what reads it, and the outcome. */
const STOPS = [
  ['a syntax error', '[1,?', faultOf, 'json-syntax'],
  ['a limit', '[["', (source) => faultOf(source, { maxKeptBytes: 100 }), 'max-kept'],
  ['break', '[1,', leaveLoop, 'left'],
  ['an abort', '[', (source) => faultOf(source, { signal: AbortSignal.abort('stop') }), 'stop'],
];

describe('a body is unlocked', () => {
  test.for([
    ...STOPS,
    ['the end', '[1]', faultOf, undefined],
    ['a cut', '[1,', faultOf, 'json-truncated'],
  ])('after %s', async ([, start, read, outcome]) => {
    const body = start.padEnd(1000);
    const sources = [new Response(body), new Request('http://localhost', { method: 'PUT', body })];
    for (const source of sources)
      expect([await read(source), source.body.locked]).toEqual([outcome, false]);
  });

  test('after its own error, and when it is left during a read', async () => {
    const failing = new Response(new ReadableStream({ pull: (source) => source.error('reset') }));
    expect([await faultOf(failing), failing.body.locked]).toEqual(['reset', false]);
    const stuck = new Response(new ReadableStream());
    const stream = streamJson(stuck, '*');
    const pending = stream.next();
    await stream.return();
    expect([(await pending).done, stuck.body.locked]).toEqual([true, false]);
  });
});

async function addressOf(server) {
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => {
    server.close();
    server.closeAllConnections?.();
  });
  return `http://127.0.0.1:${server.address().port}`;
}

describe.for(STOPS)('after %s', ([, start, read, outcome]) => {
  // More than the system's buffers hold, so that the client is still sending.
  const body = Buffer.alloc(2 ** 24, ' ').fill(start, 0, start.length);
  const answer = async (source, response) => {
    const reason = await read(source);
    response.writeHead(400).end(reason);
  };

  test('a server answers, and its connection takes the next request', async () => {
    const server = createServer(answer);
    let connections = 0;
    server.on('connection', () => connections++);
    const address = await addressOf(server);
    const agent = new Agent({ keepAlive: true, maxSockets: 1 });
    const post = async () => {
      const sent = request(address, { method: 'POST', agent }).end(body);
      const [[response]] = await Promise.all([once(sent, 'response'), once(sent, 'finish')]);
      return `${response.statusCode} ${await text(response)}`;
    };
    const refusal = `400 ${outcome}`;
    expect([await post(), await post(), connections]).toEqual([refusal, refusal, 1]);
  });

  test("a server answers a framework's Request, whose cancel would end the connection", async () => {
    const server = createServer((incoming, response) => {
      const stream = new ReadableStream({
        start: (source) => incoming.once('data', (chunk) => source.enqueue(chunk)),
        cancel: () => incoming.destroy(),
      });
      answer(new Request(address, { method: 'POST', body: stream, duplex: 'half' }), response);
    });
    const address = await addressOf(server);
    const sent = request(address, { method: 'POST' }).on('error', () => {});
    sent.write(body.subarray(0, 1000));
    const [response] = await once(sent, 'response');
    expect([response.statusCode, await text(response)]).toEqual([400, outcome]);
  });

  test.for(['request', 'stream'])('an HTTP/2 server answers its %s', async (event) => {
    const answerStream = async (stream) => {
      const reason = await read(stream);
      stream.respond({ ':status': 400 });
      stream.end(reason);
    };
    const server = createHttp2Server().on(event, event === 'request' ? answer : answerStream);
    const client = connect(await addressOf(server));
    onTestFinished(() => client.destroy());
    const sent = client.request({ ':method': 'POST' });
    const status = new Promise((resolve) => sent.on('response', resolve).on('close', resolve));
    sent.write(body.subarray(0, 1000));
    expect((await status)?.[':status']).toBe(400);
  });

  test("a client's response is destroyed, as any other Node stream is", async () => {
    const address = await addressOf(
      createServer((_, response) => response.write(body.subarray(0, 1000))),
    );
    const [response] = await once(request(address).end(), 'response');
    const endless = new Readable({ read() {} });
    endless.push(body);
    for (const source of [response, endless])
      expect([await read(source), source.destroyed]).toEqual([outcome, true]);
  });
});

test('a Node stream that has been read to its end is refused, and does not pass for empty', async () => {
  const stream = Readable.from(['{"a":1}']);
  await stream.toArray();
  const { error } = await streamed(stream, '[*].a', { lines: true });
  expect(error).toEqual(new TypeError('The body has already been read'));
});

test.for(['./orders.json', '/var/log/app.jsonl', 'C:\\data\\a.ndjson'])(
  '%s is named as a file',
  (name) => {
    expect(() => streamJson(name, '$')).toThrow(/createReadStream/);
  },
);
