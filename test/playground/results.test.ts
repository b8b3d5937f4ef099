// What a path finds: places in the text, views, pages and problems.
import fc from 'fast-check';
import { flatten, query } from 'stepwalk';
import { describe, expect, test } from 'vitest';
import { sharedData } from '../support/shared-data.js';
import { AWKWARD_KEYS, AWKWARD_TEXT, workerWith } from './support.js';

const SHOP = '{"items": [{"id": 1, "tags": ["a"]}, /* two */ {"id": 2, "more": {}}], "n": null}';

describe('places', () => {
  test('matches are listed in the order of the path, and highlighted in that of the text', () => {
    const { listed, highlighted } = workerWith(SHOP);
    expect(listed('items[::-1].id')).toEqual([
      ['items[1].id', '2'],
      ['items[0].id', '1'],
    ]);
    expect(highlighted('items[::-1].id')).toEqual(['1', '2']);
    expect(highlighted('items[0]..*')).toEqual(['1', '["a"]']);
  });

  test('a key is highlighted for ~, and nothing for a call', () => {
    const { listed, highlighted } = workerWith(SHOP);
    expect(listed('n~')).toEqual([['n~', '"n"']]);
    expect(highlighted('*~')).toEqual(['"items"', '"n"']);
    expect(listed('value(items[0].tags)')).toEqual([['value(items[0].tags)', '["a"]']]);
    expect(highlighted('count(items[*])')).toEqual([]);
  });

  test('the text of each match parses to its value, and picking it gives its path', () => {
    fc.assert(
      fc.property(fc.json(), (json) => {
        const text = `[ ${json} ]`;
        const { run, methods } = workerWith(text);
        const values = query(JSON.parse(text), '..*');
        run('..*').page.content.entries.forEach(({ path, span }, at) => {
          expect(JSON.parse(text.slice(span.from, span.to))).toEqual(values[at]);
          for (const offset of [span.from, span.to - 1])
            expect(methods.pick({ offset, strict: false }).path).toBe(path);
        });
      }),
    );
  });

  test.for([false, true])('a picked path reads its value, with strict %s', (strict) => {
    const { pick, listed } = workerWith(AWKWARD_TEXT);
    AWKWARD_KEYS.forEach((_, at) => {
      const { path } = pick(`${100 + at}`, strict);
      expect(listed(path, { strict })).toEqual([[path, `${100 + at}`]]);
    });
  });

  test('picking offers the siblings at each level', () => {
    const { pick } = workerWith('{"a": [{"b": [{"c": true}]}], "ids": {"17": {"d": 5}}}');
    expect(pick('true').siblings).toEqual(['a[0].b[*].c', 'a[*].b[*].c', 'a[0].b[0][*]']);
    expect(pick('"d"', true).siblings).toEqual(['$.ids[*].d', "$.ids['17'][*]"]);
  });

  test('only the last of two equal keys is reached', () => {
    const { pick, highlighted } = workerWith('{"a": {"b": 1}, "\\u0061": {"b": 2}}');
    expect(highlighted('a.b')).toEqual(['2']);
    expect(pick('1}')).toEqual({ kind: 'repeated-key', key: 'a' });
  });
});

describe('views', () => {
  test('every number keeps its digits', () => {
    const numbers = ['9007199254740993', '1e999', '0.10000000000000000001', '-0', '1.50'];
    const { listed, written, run } = workerWith(`[${numbers}]`);
    expect(listed('[?@ == 9007199254740993]')).toEqual([['[0]', numbers[0]]]);
    expect(written('[*]').replace(/\s/g, '')).toBe(`[${numbers}]`);
    expect(listed('$', { view: 'flat' }).map(([, value]) => value)).toEqual(numbers);
    const { rows } = run('$', { view: 'table' }).page.content;
    expect(rows.map(({ cells }) => cells[0].text)).toEqual(numbers);
  });

  test('JSON is what JSON.stringify writes, and flat keys are what flatten does', () => {
    fc.assert(
      fc.property(fc.json(), (json) => {
        const data = JSON.parse(`[${json}, ${AWKWARD_TEXT}]`);
        const { written } = workerWith(JSON.stringify(data));
        expect(written('[*]')).toBe(JSON.stringify(data, null, 2));
        expect(written('..*', true)).toBe(JSON.stringify(flatten(data), null, 2));
      }),
    );
  });

  test('a table has a column for each key, and one for what is not an object', () => {
    const { run } = workerWith('{"a": [{"value": "x"}, {"__proto__": [1]}, 3]}');
    const { columns, rows } = run('a', { view: 'table' }).page.content;
    expect(columns).toEqual(['value', '__proto__', 'value']);
    expect(rows.map(({ path, cells }) => [path, ...cells.map((cell) => cell?.text)])).toEqual([
      ['a[0]', 'x', undefined, undefined],
      ['a[1]', undefined, '[1]', undefined],
      ['a[2]', undefined, undefined, '3'],
    ]);
  });

  test('pages stop at the end, and a long view is counted as it is read', () => {
    const { run, listed } = workerWith(JSON.stringify(Array.from({ length: 6001 }, (_, at) => at)));
    expect(listed('[*]', { page: 999 })).toEqual([['[6000]', '6000']]);
    expect(run('$', { view: 'flat' }).page).toMatchObject({ rows: 5000, isCounted: false });
    expect(run('$', { view: 'flat', page: 49 }).page).toMatchObject({
      rows: 6001,
      isCounted: true,
    });
  });

  test('data deeper than the call stack is shown, picked and copied', () => {
    const text = `${'['.repeat(9000)}1${']'.repeat(9000)}`;
    const { written, pick, listed } = workerWith(text);
    expect(written('[0]').replace(/\s/g, '')).toBe(text);
    expect(pick('1').path).toBe('[0]'.repeat(9000));
    expect(listed('$', { view: 'flat' })).toEqual([['[0]'.repeat(9000), '1']]);
  });

  test.for([
    ['webhooks.json', '..sender.login'],
    ['emoji-ja.json', '[*].tags[-1]'],
  ])('every match in %s is highlighted', ([name, path], { skip }) => {
    const data = sharedData(name);
    if (!data) skip();
    const texts = query(data, path).map((value) => JSON.stringify(value));
    expect(texts.length).toBeGreaterThan(300);
    expect(workerWith(JSON.stringify(data)).highlighted(path).sort()).toEqual(texts.sort());
  });
});

describe('problems', () => {
  const { run } = workerWith(SHOP);

  test('a syntax error has its place, its advice and its fix', () => {
    expect(run('items[?@.id = 1]')).toMatchObject({
      offset: 12,
      advice: ['Use == instead of ='],
      fix: 'items[?@.id == 1]',
    });
  });

  test('advice without a fix is not taken for one', () => {
    const { advice, fix } = run('items[?@.id * @.id > 1]');
    expect(advice).not.toEqual([]);
    expect(fix).toBeUndefined();
  });

  test('a suggestion is spelled for the mode', () => {
    expect(run('item[0].id').suggestion).toBe('items[0].id');
    expect(run('$.item[0].id', { strict: true }).suggestion).toBe('$.items[0].id');
  });

  test('a malformed path is not repaired unasked', () => {
    const path = 'items[?@.id = 1]';
    expect(workerWith(SHOP).methods.respell({ path, strict: true })).toBe(path);
  });

  test('a limit is named', () => {
    const deep = `${'['.repeat(10_001)}${']'.repeat(10_001)}`;
    expect(workerWith(deep).summary.message).toMatch(/10,?000/);
  });
});
