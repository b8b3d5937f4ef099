// Runs the package in Chromium under content security policies without `unsafe-eval`.
import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { chromium } from 'playwright-core';
import { expect, onTestFinished, test } from 'vitest';

const SCRIPT = `
  import { flatten, query, setIn, unflatten } from './index.js';
  import { compile } from './jit.js';
  import { queryJson, streamJson } from './json.js';
  import { get } from './lite.js';

  const data = { a: [{ n: 'x' }, { n: 'Y' }] };
  let forbidden = false;
  try { Function(''); } catch { forbidden = true; }
  const results = [forbidden, get(data, 'a[1].n'), query(data, '..[?@.n =~ /y/i].n'), compile('a[*].n').query(data),
    unflatten(flatten(setIn(data, 'a', 1)))];

  const Native = WebAssembly.Instance;
  let usesWebAssembly = false;
  WebAssembly.Instance = function (module) { usesWebAssembly = true; return new Native(module); };
  const bytes = await (await fetch('whole.json')).arrayBuffer();
  results.push(queryJson(bytes, '[?@.id == 7].name'));
  // This response never ends.
  for await (const name of streamJson(await fetch('endless.json'), '[*].name')) { results.push(name); break; }
  results.push(usesWebAssembly);
  console.log('results ' + JSON.stringify(results));`;

const FILES = new Map([
  ['/', '<script type="module" src="page.js"></script>'],
  ['/page.js', SCRIPT],
  [
    '/whole.json',
    JSON.stringify(Array.from({ length: 10_000 }, (_, id) => ({ id, name: `名${id}` }))),
  ],
  ...readdirSync('dist/esm').map((name) => [`/${name}`, readFileSync(`dist/esm/${name}`)]),
]);

test.for([
  ["default-src 'self'", false],
  ["default-src 'self' 'wasm-unsafe-eval'", true],
])('every entry works under %s', async ([policy, usesWebAssembly]) => {
  const server = createServer(({ url }, response) => {
    const type = url === '/' ? 'text/html' : 'text/javascript';
    response.writeHead(200, {
      'content-type': `${type}; charset=utf-8`,
      'content-security-policy': policy,
    });
    if (url === '/endless.json') response.write('[{"name":"first"},');
    else response.end(FILES.get(url));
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
  expect(JSON.parse(await outcome)).toEqual([
    true,
    'Y',
    ['Y'],
    ['x', 'Y'],
    { a: 1 },
    ['名7'],
    'first',
    usesWebAssembly,
  ]);
});
