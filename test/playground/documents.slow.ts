// Getting documents into the built page, up to 20 MB.
import { expect, test } from 'vitest';
import { eventually, usePlayground } from './browser.js';

const openPage = usePlayground();

test('a dropped file, a paste, an edit and an undo each change the result', async () => {
  const { page, text, values, write, press } = await openPage();
  const lines = '\ufeff{"id": 9007199254740993}\r\n// 猫\r\n{"id": "猫"}\r\n';
  const dataTransfer = await page.evaluateHandle(
    (bytes) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([new Uint8Array(bytes)], 'log.jsonl'));
      return transfer;
    },
    [...Buffer.from(lines, 'utf16le')],
  );
  await page.dispatchEvent('#document .cm-content', 'drop', { dataTransfer });
  await eventually(text('#document-status')).toContain('JSON Lines');
  await write('..id');
  await eventually(values).toEqual(['9007199254740993', '"猫"']);
  await eventually(text('#document .match')).toBe('9007199254740993\n"猫"');

  await page.evaluate(() => navigator.clipboard.writeText('{"id": 1}'));
  const editor = page.getByRole('textbox', { name: 'Document' });
  for (const key of ['a', 'v']) await editor.press(`ControlOrMeta+${key}`);
  await eventually(values).toEqual(['1']);
  expect(await text('#file-name')()).toBe('');

  for (const key of ['End', 'ArrowLeft', 'x']) await editor.press(key);
  await eventually(text('#document-status')).toContain('line 1, column');
  await press('Go there');
  await page.keyboard.press('ControlOrMeta+z');
  await eventually(values).toEqual(['1']);
  await page.keyboard.press('ControlOrMeta+z');
  await eventually(text('#file-name')).toBe('log.jsonl');

  await press('Indent');
  await eventually(text('#document .cm-line')).toContain('{ "id": "猫" }');
  await editor.press('ControlOrMeta+z');
  await write('[1].id');
  await eventually(values).toEqual(['"猫"']);
  expect(await text('#file-name')()).toBe('log.jsonl');
  await write('..id');

  await page.getByRole('heading', { level: 1 }).click();
  await page.keyboard.press('ControlOrMeta+v');
  await eventually(values).toEqual(['1']);
});

test('a file that is not text is refused with its cause, and the document stays', async () => {
  const { page, text, values } = await openPage();
  const buffer = Buffer.from('"café"', 'latin1');
  await page.setInputFiles('#file', { name: 'old.json', mimeType: 'application/json', buffer });
  await eventually(text('#toast')).toMatch(/old\.json.*invalid UTF-8/);
  expect(await values()).toEqual(['"Dune"', '"Kindred"']);
});

test('20 MB is paged, highlighted at its end, and outlives a runaway path', async () => {
  const { page, text, texts, values, write, press, openFile } = await openPage();
  const rows = Array.from({ length: 50_000 }, (_, id) => ({ id, note: 'word '.repeat(76) }));
  const json = `{"rows": ${JSON.stringify(rows)}, "deep": ${'['.repeat(2000)}${']'.repeat(2000)}}`;
  expect(json.length).toBeGreaterThan(20e6);
  await openFile('large.json', json);

  await write('rows[*].id');
  await eventually(text('#range')).toBe('1–100 of 50,000');
  await press('Last page');
  await press('rows[49999].id');
  await eventually(text('#document .chosen')).toBe('49999');
  expect(await texts('#document .match')()).toContain('49998');
  expect(await values()).toHaveLength(100);

  // Such a path would end by itself at the limit on visits. That its worker closes shows that it did not.
  const runaway = async () => {
    await write('deep..*..*..[?@.a]');
    await page.getByRole('button', { name: 'Cancel' }).waitFor();
    return { closed: page.workers()[0].waitForEvent('close') };
  };
  const cancelled = await runaway();
  await press('Cancel');
  await cancelled.closed;
  expect(await text('#count')()).toBe('Cancelled');
  await write('rows[1].id');
  await eventually(values).toEqual(['1']);

  const replaced = await runaway();
  await write('rows[2].id');
  await replaced.closed;
  await eventually(values).toEqual(['2']);
});
