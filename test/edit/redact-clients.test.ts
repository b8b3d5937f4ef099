// Real errors, requests and a real logger, around a server on this machine.
import { once } from 'node:events';
import { createServer, IncomingMessage } from 'node:http';
import { type AddressInfo, Socket } from 'node:net';
import { inspect } from 'node:util';
import axios, { type AxiosError } from 'axios';
import pino from 'pino';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { redact } from '../../src/index.js';

const PATHS = ["..['authorization','Authorization']", '..token', "..['set-cookie']"];
const headers = { Authorization: 'Bearer s3cret-key', 'X-Id': 'trace-7' };

let received: IncomingMessage;
let url: string;
const server = createServer((request, response) => {
  received = request;
  if (request.url === '/drop') request.socket.destroy();
  else {
    response.writeHead(401, { 'content-type': 'application/json', 'set-cookie': 'id=s3cret-id' });
    response.end('{"reason":"expired","token":"s3cret-token"}');
  }
});

beforeAll(async () => {
  await once(server.listen(0, '127.0.0.1'), 'listening');
  url = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
});
afterAll(() => {
  server.closeAllConnections();
  server.close();
});

const failureOf = <Failure>(work: Promise<unknown>) =>
  work.then(
    () => expect.unreachable(),
    (error: Failure) => error,
  );

function safely<Data>(data: Data, paths = PATHS): Data {
  expect(inspect(data, { depth: 8 })).toContain('s3cret');
  const result = redact(data, paths);
  const json = JSON.stringify(result);
  expect(inspect(result, { depth: null, showHidden: true }) + json).not.toContain('s3cret');
  expect(json.length).toBeLessThan(100_000);
  return result;
}

test.each(['http', 'fetch'] as const)('an error of axios over %s', async (adapter) => {
  const error = await failureOf<AxiosError>(axios.get(url, { headers, adapter, proxy: false }));
  const { name, message, stack } = error;
  expect(safely(error)).toMatchObject({
    name,
    message,
    stack,
    config: { url, headers: { Authorization: '[redacted]', 'X-Id': 'trace-7' } },
    response: { status: 401, data: { reason: 'expired', token: '[redacted]' } },
  });
  expect(error.config?.headers.Authorization).toBe(headers.Authorization);
});

test('a dropped connection in axios, by a plain path', async () => {
  const error = await failureOf<AxiosError>(axios.get(`${url}/drop`, { headers, proxy: false }));
  expect(safely(error, ['config.headers.Authorization']).code).toBe('ECONNRESET');
});

test('an error, a Request and a Response of fetch', async () => {
  const request = new Request(`${url}/drop`, { headers });
  const error = await failureOf<Error>(fetch(request));
  const response = await fetch(url);
  const result = safely({ error, request, response });
  expect(result.error).toMatchObject({ name: 'TypeError', cause: { code: 'UND_ERR_SOCKET' } });
  expect(result.request.headers.get('x-id')).toBe('trace-7');
  expect(result.response.status).toBe(401);
  expect(await response.json()).toHaveProperty('reason');
});

test("a server's request, which has its headers twice", async () => {
  await fetch(url, { headers });
  for (const path of ['req.headers.authorization', '..authorization']) {
    const { req } = safely({ req: received }, [path]);
    expect(req).toMatchObject({ method: 'GET', headers: { 'x-id': 'trace-7' } });
    expect(req.rawHeaders).toContain('[redacted]');
  }
});

test('what axios sent in an encoded form', async () => {
  const auth = { username: 'ada', password: 's3cret' };
  const params = { token: 's3cret+/ =' };
  const error = await failureOf<AxiosError>(axios.get(url, { auth, params, proxy: false }));
  for (const header of ['..authorization', 'request.headers.authorization']) {
    const result = safely(error, [header, '..password', '..token']);
    expect(JSON.stringify(result)).not.toContain(btoa('ada:s3cret'));
  }
});

test("the query of a framework's request, which is a getter", () => {
  class FrameworkRequest extends IncomingMessage {
    url = '/?token=s3cret';
    get query() {
      return Object.fromEntries(new URL(this.url, url).searchParams);
    }
  }
  expect(safely(new FrameworkRequest(new Socket())).url).toBe('/?token=[redacted]');
});

test("an Error keeps the registered symbols of a logger, and loses a header's key in its message", () => {
  const level = Symbol.for('level');
  const error = Object.assign(new Error('Bad key s3cret-key'), { headers, [level]: 'warn' });
  expect(safely(error)[level]).toBe('warn');
});

test('a pino logger', async () => {
  const lines: string[] = [];
  const log = pino(
    {
      hooks: {
        logMethod(args, log) {
          log.apply(
            this,
            args.map((each) => redact(each, PATHS)),
          );
        },
      },
    },
    { write: (line) => lines.push(line) },
  );
  const err = await failureOf<AxiosError>(axios.get(url, { headers, proxy: false }));
  log.error({ err, user: { id: 1, token: 's3cret-user' } }, 'Failed');
  log.error(err);
  log.error(Object.assign(new Error('Bad s3cret'), { token: 's3cret' }));
  expect(lines.join()).not.toContain('s3cret');
  const logged = { type: 'AxiosError', message: err.message, stack: err.stack, status: 401 };
  expect(lines.map((line) => JSON.parse(line))).toMatchObject([
    { msg: 'Failed', err: logged, user: { id: 1, token: '[redacted]' } },
    { msg: err.message, err: logged },
    { msg: 'Bad [redacted]' },
  ]);
});
