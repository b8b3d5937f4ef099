// Runs the package in Chromium under a content security policy without `unsafe-eval`.
import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { chromium } from 'playwright-core';
import { expect, onTestFinished, test } from 'vitest';

const SCRIPT = `
  import { flatten, query, setIn, unflatten } from './index.js';
  import { compile } from './jit.js';
  import { get } from './lite.js';

  const data = { a: [{ n: 'x' }, { n: 'Y' }] };
  let forbidden = false;
  try { Function(''); } catch { forbidden = true; }
  const results = [forbidden, get(data, 'a[1].n'), query(data, '..[?@.n =~ /y/i].n'), compile('a[*].n').query(data),
    unflatten(flatten(setIn(data, 'a', 1)))];
  console.log('results ' + JSON.stringify(results));`;

const FILES = new Map([
  ['/', '<script type="module" src="page.js"></script>'],
  ['/page.js', SCRIPT],
  ...readdirSync('dist/esm').map((name) => [`/${name}`, readFileSync(`dist/esm/${name}`)]),
]);

test('every entry works in a page that forbids code generation', async () => {
  const server = createServer(({ url }, response) => {
    const type = url === '/' ? 'text/html' : 'text/javascript';
    response.writeHead(200, {
      'content-type': `${type}; charset=utf-8`,
      'content-security-policy': "default-src 'self'",
    });
    response.end(FILES.get(url));
  }).listen(0, '127.0.0.1');
  onTestFinished(() => server.close());
  await once(server, 'listening');

  const browser = await chromium.launch({
    executablePath:
      process.env.CHROMIUM ?? execFileSync('which', ['chromium'], { encoding: 'utf8' }).trim(),
    args: [
      '--disable-gpu',
      '--disable-quic',
      '--disable-background-networking',
      '--disable-component-update',
      '--disable-sync',
    ],
  });
  onTestFinished(() => browser.close());
  const page = await browser.newPage();
  const outcome = new Promise((resolve, reject) => {
    page.on(
      'console',
      (message) => message.text().startsWith('results ') && resolve(message.text().slice(8)),
    );
    page.on('pageerror', reject);
  });
  await page.goto(`http://127.0.0.1:${server.address().port}/`);
  expect(JSON.parse(await outcome)).toEqual([true, 'Y', ['Y'], ['x', 'Y'], { a: 1 }]);
});
