// Writing a path in the built page, and reading what it finds.
import { expect, test } from 'vitest';
import { eventually, usePlayground } from './browser.js';

const openPage = usePlayground();

test('it opens on an example, whose paths all find something, also in strict mode', async () => {
  const { page, path, texts, text, values, press } = await openPage();
  expect(await texts('.entries .place')()).toEqual(['books[0].title', 'books[2].title']);
  await eventually(texts('#document .match')).toEqual(['"Dune"', '"Kindred"']);
  const examples = await texts('.chip')();
  expect(examples.length).toBeGreaterThan(3);
  for (const example of examples) {
    const before = await values();
    await press(example);
    await eventually(values).not.toEqual(before);
    expect([await path(), await text('#count')()]).toEqual([example, expect.stringMatching(/^\d/)]);
  }
  await page.getByLabel('Strict').check();
  await eventually(text('.notice h3')).toContain('RFC 9535');
  await press('..price');
  await eventually(texts('.entries .place')).toContain('$.books[0].price');
});

test('a click writes a path, offers its siblings, and keeps a way back', async () => {
  const { page, path, values, press, write } = await openPage();
  await write('budget');
  await page.locator('#document').getByText('"Emma"').click();
  await eventually(path).toBe('books[1].title');
  await press('books[*].title');
  await eventually(values).toEqual(['"Dune"', '"Emma"', '"Kindred"']);
  await press('budget');
  await eventually(values).toEqual(['10']);
});

test('the keyboard alone completes a key, picks a value, and reaches every control', async () => {
  const { page, path, values, texts, write } = await openPage();
  const { keyboard } = page;
  await write('shop');
  await keyboard.type('.op');
  await eventually(texts('.cm-completionLabel')).toEqual(['opening hours']);
  // The list ignores keys for a moment after it opens.
  await eventually(() => keyboard.press('Enter').then(path)).toBe("shop['opening hours']");
  await eventually(values).toEqual(['"9-17"']);

  const reached = [];
  while (reached.at(-1) !== 'Shell' && reached.length < 30) {
    await keyboard.press('Tab');
    reached.push(
      await page.evaluate(() => {
        const focused = document.activeElement;
        return focused.ariaLabel ?? (focused.labels?.[0] ?? focused).textContent.trim();
      }),
    );
  }
  expect(reached).toEqual(
    expect.arrayContaining(['..price', 'Open…', 'Document', 'Matches', 'Output', 'Shell']),
  );

  await page.getByRole('textbox', { name: 'Document' }).focus();
  for (const key of ['ArrowDown', 'ArrowDown', 'End', 'ControlOrMeta+Enter'])
    await keyboard.press(key);
  await eventually(path).toBe('shop.name');
});

test('a syntax error has a caret and perhaps a fix, and no match has a reason', async () => {
  const { text, texts, values, press, write } = await openPage();
  await write('books[?@.price = 12].titel');
  await eventually(text('.caret')).toBe('=');
  expect(await text('#path .fault')()).toBe('=');
  await press(/^Fix /);
  await eventually(text('.notice p')).toContain("no key 'titel'");
  await press(/^Use /);
  await eventually(values).toEqual(['"Emma"']);

  await write('books[?@.price * @.price > 1]');
  await eventually(text('.notice li')).toContain('custom function');
  expect(await texts('.notice button')()).toEqual([]);
});

test('each view shows the result, and each copy holds it', async () => {
  const { page, text, texts, write, showView, press, clipboard } = await openPage();
  await write("shop['address']");
  await showView('Table');
  await eventually(texts('#output td')).toEqual(['Lisbon', 'Rua das Flores']);
  await showView('Flat keys');
  await eventually(texts('.entries .place')).toEqual(['shop.address.city', 'shop.address.street']);
  await press('shop.address.street');
  await eventually(text('#document .chosen')).toBe('"Rua das Flores"');
  await showView('JSON');
  const json = JSON.stringify([{ city: 'Lisbon', street: 'Rua das Flores' }], null, 2);
  await eventually(text('.lines')).toBe(json);

  await press('JSON');
  await eventually(clipboard).toBe(json);
  await press('TypeScript');
  await eventually(clipboard).toContain(`get(data, "shop['address']")`);
  await press('Close');
  await page.evaluate(() => {
    navigator.clipboard.writeText = () => Promise.reject(new Error('Denied'));
  });
  await press('Shell');
  await eventually(text('#snippet-note')).toContain('Copy the selected text');
  expect(await page.inputValue('#snippet')).toBe(`stepwalk "shop['address']" data.json`);
});

test('a link holds the document only when asked, and only if it is small', async () => {
  const { page, write, press, openFile, clipboard, text } = await openPage();
  await openFile('secret.json', '{"名前": "秘密"}');
  await page.getByLabel('Strict').check();
  await write('$.名前');
  await press('Link…');
  expect(new URL(await page.inputValue('#link')).hash).toBe(
    `#${new URLSearchParams({ path: '$.名前', strict: '1' })}`,
  );
  await page.getByLabel('Include the document').check();
  await press('Copy link');
  await eventually(text('#link-status')).toBe('Copied.');
  const url = await clipboard();
  await press('Close');
  expect(page.url()).not.toContain('#');

  await openFile('large.json', JSON.stringify('x'.repeat(20_000)));
  await press('Link…');
  expect(await page.getByLabel('Include the document').isDisabled()).toBe(true);
  expect(await page.inputValue('#link')).not.toContain('document=');

  const other = await openPage({ url });
  await eventually(other.values).toEqual(['"秘密"']);
  expect(await other.page.getByLabel('Strict').isChecked()).toBe(true);
});

test('a jsonpath-plus path is translated, also one that is valid here', async () => {
  const { text, path, values, write, press } = await openPage();
  await write('$.books[?(@.inStock)].title');
  await eventually(values).toEqual(['"Dune"', '"Emma"', '"Kindred"']);
  await press(/^Translate /);
  await eventually(values).toEqual(['"Dune"', '"Kindred"']);
  expect(await text('#translation')()).toBe('');

  await write('$.books[0][title,price]');
  await press('From jsonpath-plus');
  await eventually(path).toContain("['title','price']");
  await eventually(values).toEqual(['"Dune"', '9.5']);

  await write('$.books[?(check(@))]');
  await press('From jsonpath-plus');
  await eventually(text('#count')).toBe('No translation');
});
