// Opens the built page from disk in Chromium, and does what a user does there.
import { execFileSync } from 'node:child_process';
import { pathToFileURL } from 'node:url';
import { type Browser, chromium } from 'playwright-core';
import { afterAll, beforeAll, expect, onTestFinished } from 'vitest';

export const PAGE_URL = pathToFileURL('dist/playground.html').href;

/** Waits for the page to get there. The time allowed only ends a test that has failed. */
export const eventually = (read: () => unknown) => expect.poll(read, { timeout: 30_000 });

export function usePlayground() {
  let browser: Browser;
  beforeAll(async () => {
    browser = await chromium.launch({
      executablePath:
        process.env.CHROMIUM ?? execFileSync('which', ['chromium'], { encoding: 'utf8' }).trim(),
      args: ['--disable-gpu', '--disable-background-networking', '--disable-component-update'],
    });
  });
  afterAll(() => browser.close());

  /** A test fails if its page throws, logs an error or makes a request that it does not expect. */
  return async ({ url = PAGE_URL, ...options } = {}) => {
    const permissions = ['clipboard-read', 'clipboard-write'];
    const context = await browser.newContext({ permissions, ...options });
    const page = await context.newPage();

    const surprises: string[] = [];
    page.on('pageerror', ({ message }) => surprises.push(message));
    page.on('console', (line) => line.type() === 'error' && surprises.push(line.text()));
    page.on('request', (request) => {
      const target = request.url();
      if (!target.startsWith(PAGE_URL) && !/^(blob|data):/.test(target)) surprises.push(target);
    });
    onTestFinished(async () => {
      await context.close();
      expect(surprises).toEqual([]);
    });
    await page.goto(url);
    await page.waitForSelector('#output > *');

    const texts = (selector: string) => () => page.locator(selector).allTextContents();
    const text = (selector: string) => async () => (await texts(selector)()).join('\n');
    return {
      page,
      surprises,
      texts,
      text,
      path: text('#path .cm-line'),
      values: texts('.entries code'),
      clipboard: () => page.evaluate(() => navigator.clipboard.readText()),
      press: (name: string | RegExp) => page.getByRole('button', { name, exact: true }).click(),
      showView: (name: string) => page.locator('#views').getByText(name).click(),
      async write(path: string) {
        await page.getByRole('textbox', { name: 'Path' }).press('ControlOrMeta+a');
        await page.keyboard.insertText(path);
      },
      async openFile(name: string, contents: string | Buffer) {
        const file = { name, mimeType: 'application/json', buffer: Buffer.from(contents) };
        await page.setInputFiles('#file', file);
        await eventually(text('#file-name')).toBe(name);
      },
    };
  };
}
