// The built page shows data as text, makes no request, and can be used by everyone.
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import axe from 'axe-core';
import { expect, onTestFinished, test } from 'vitest';
import { eventually, usePlayground } from './browser.js';

const openPage = usePlayground();

test('markup in keys, values, paths and file names is shown, not run', async () => {
  const { page, text, write, showView, openFile } = await openPage();
  const markup = '<img src=x onerror=alert(1)>';
  const isShownIn = async (selector: string) => {
    await eventually(text(selector)).toContain(markup);
    expect(await page.locator('img').count()).toBe(0);
  };
  await openFile(`${markup}.json`, JSON.stringify([{ [markup]: markup }]));
  for (const selector of ['#document', '#file-name', '#toast', '#suggestions', '.entries code'])
    await isShownIn(selector);
  for (const [view, selector] of [
    ['JSON', '.lines'],
    ['Flat keys', '.entries .place'],
    ['Table', 'thead'],
    ['Table', 'td'],
  ]) {
    await showView(view);
    await isShownIn(selector);
  }
  await write(`[0]['${markup}x']`);
  await isShownIn('.offer');
  await write(`[0]['${markup}'`);
  await isShownIn('.pointed');
  await write('[0]');
  await page.keyboard.type('.');
  await isShownIn('.cm-completionLabel');
});

test('the policy stops requests from the page and its worker, and foreign scripts', async () => {
  const received = [];
  const server = createServer(({ url }, response) => {
    received.push(url);
    response.end();
  }).listen(0, '127.0.0.1');
  onTestFinished(() => server.close());
  await once(server, 'listening');
  const url = `http://127.0.0.1:${server.address().port}/`;
  const { page, surprises } = await openPage();

  const fetches = (url: string) => fetch(url, { mode: 'no-cors' }).then(Boolean, () => false);
  expect(await page.evaluate(fetches, url)).toBe(false);
  expect(await page.workers()[0].evaluate(fetches, url)).toBe(false);
  const hasRun = await page.evaluate(async (src) => {
    await new Promise((onerror) => Object.assign(new Image(), { onerror, src }));
    const script = Object.assign(document.createElement('script'), { text: 'self.hasRun = true' });
    document.body.append(script);
    return 'hasRun' in self;
  }, url);
  expect([hasRun, received]).toEqual([false, []]);
  await page.close();
  expect(surprises.splice(0).join()).toContain('Content Security Policy');
});

test('the page and the package hold the notices of what the page bundles', async () => {
  const { page, press } = await openPage();
  await press('Help');
  await press('Licences');
  const shown = await page.getByRole('dialog', { name: 'Licences' }).innerText();
  for (const notices of [shown, readFileSync('dist/THIRD-PARTY-NOTICES.txt', 'utf8')])
    for (const name of ['@codemirror/view', 'style-mod', 'chevrotain', 'acorn'])
      expect(notices).toMatch(new RegExp(`^${name} \\d`, 'm'));
});

test.for([
  { colorScheme: 'light', viewport: { width: 1280, height: 720 } },
  { colorScheme: 'dark', viewport: { width: 320, height: 640 } },
])('axe finds nothing in $colorScheme at $viewport.width pixels', async (options) => {
  const { page, write, showView, press } = await openPage(options);
  await page.evaluate(axe.source);
  const check = async (selector: string) => {
    await page.waitForSelector(selector);
    const { violations } = await page.evaluate(() => self.axe.run({ resultTypes: ['violations'] }));
    const found = violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`));
    expect.soft(found, selector).toEqual([]);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(
      options.viewport.width,
    );
  };
  await check('.entries');
  await write('..*..*');
  await showView('Table');
  await check('table');
  await write('books[?price > 1].title');
  await check('.offer');
  await write('shop');
  await page.keyboard.type('.');
  await check('.cm-completionLabel');
  await page.keyboard.press('Escape');
  await press('Link…');
  await check('#link');
  await press('Close');
  await press('Help');
  await check('dl');
});
