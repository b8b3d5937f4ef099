// What holds for every edit: it reads back as the library's, it leaves the rest alone, and it does not
// matter how the file is cut into pieces.
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { removeIn, setIn } from 'stepwalk';
import { getJson } from 'stepwalk/json';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { InPlace } from '../../src/cli/edit/destinations.js';
import { Editor } from '../../src/cli/edit/editor.js';
import { Splicer } from '../../src/cli/edit/splices.js';
import { Invocation } from '../../src/cli/invocation.js';
import { readPath } from '../../src/cli/paths/read-path.js';
import { processIo } from '../../src/cli/process-io.js';
import { Cases } from '../released/cases.js';
import { runs } from '../support/seed.js';
import { scratchFolder, stepwalk } from './run.js';

const GAPS = ['', '', '', ' ', '\n', '\r\n  ', '\r', '\t', ' /* , */ ', ' // ]\n', '// \u00a0\r'];
const NEW_VALUE = { v: [1] };
const forSeeds = (check) =>
  fc.assert(
    fc.asyncProperty(fc.noBias(fc.integer()), (seed) => check(new Cases(seed))),
    { numRuns: runs(600) },
  );
const read = (text) => getJson(text, '$', { lenient: true, lines: true });

/**
 * Data as text with random blanks, comments and trailing commas. `parts` gains the text of each comment
 * and leaf, with the keys of the container that holds the comment, or of the leaf.
 */
function written(cases, value, parts, keys = []) {
  const gap = (around = keys) => {
    const text = cases.pick(GAPS).replace(/\/[/*]/, (start) => `${start}#${parts.length}#`);
    if (text.includes('#')) parts.push({ keys: around, text: text.replace(/^ |[ \r\n]$/g, '') });
    return text;
  };
  if (typeof value !== 'object' || value === null) {
    const text = JSON.stringify(value).replace(/^-?\d+$/, cases.pick(['$&', '$&.0', '$&e0']));
    parts.push({ keys, text });
    return text;
  }
  const isArray = Array.isArray(value);
  const entries = Object.entries(value).map(([key, child]) => {
    const inside = [...keys, key];
    const before = gap();
    const name = isArray ? '' : `${JSON.stringify(key)}${gap(inside)}:${gap(inside)}`;
    return before + name + written(cases, child, parts, inside) + gap();
  });
  const comma = entries.length > 0 && cases.oneIn(4) ? ',' : '';
  return (isArray ? '[' : '{') + entries.join(',') + comma + gap() + (isArray ? ']' : '}');
}

test('an edit reads back as the library gives it, and every other comment and leaf stays', async () => {
  let edits = 0;
  await forSeeds(async (cases) => {
    const data = JSON.parse(JSON.stringify(cases.container()));
    const path = cases.oneIn(2) ? cases.plainPath(data) : cases.path(data);
    const parts = [];
    const text = `/* top */${written(cases, data, parts)}// end`;
    const deletes = cases.oneIn(2);
    const flags = deletes ? ['--delete'] : ['--set', JSON.stringify(NEW_VALUE)];
    const { status, stdout } = await stepwalk(['query', '--force', ...flags, '--', path], text);
    let expected: unknown;
    try {
      expected = deletes ? removeIn(data, path) : setIn(data, path, NEW_VALUE);
    } catch {}
    if (!expected) {
      expect([status, stdout]).toEqual([2, '']);
      return;
    }
    expect(read(stdout)).toEqual([expected]);
    const matches = readPath(path).compiled.nodes(data);
    const isMatched = (keys) =>
      matches.some((match) => match.keys.every((key, at) => String(key) === keys[at]));
    // A null on the way to a new member makes way for it.
    const kept = parts.filter((part) => !isMatched(part.keys) && (deletes || part.text !== 'null'));
    let from = 0;
    for (const part of ['/* top */', ...kept.map((each) => each.text), '// end']) {
      expect(stdout.slice(from)).toContain(part);
      from = stdout.indexOf(part, from) + part.length;
    }
    if (stdout !== text) edits++;
  });
  expect(edits).toBeGreaterThan(runs(600) / 4);
});

test('a deleted secret stays under no repeated key, and nothing else goes', async () => {
  let hidden = 0;
  await forSeeds(async (cases) => {
    let serial = 0;
    const value = (depth, word) => {
      if (depth > 0 && (depth > 3 || cases.oneIn(3))) return `"${word}${serial++}"`;
      const keys = Array.from({ length: cases.pick([1, 2, 3, 4]) }, () => cases.pick([...'aabp']));
      if (cases.oneIn(4)) return `[${keys.map(() => value(depth + 1, word))}]`;
      return `{${keys.map((key) => `"${key}":${value(depth + 1, key === 'p' ? 'secret' : word)}`)}}`;
    };
    const text = value(0, 'kept');
    const { stdout } = await stepwalk(['..p', '--delete'], text);
    expect(stdout.match(/(kept|secret)\d+/g)).toEqual(text.match(/kept\d+/g));
    expect(JSON.parse(stdout)).toEqual(removeIn(JSON.parse(text), '..p'));
    if (text.split('secret').length > JSON.stringify(JSON.parse(text)).split('secret').length)
      hidden++;
  });
  expect(hidden).toBeGreaterThan(runs(600) / 4);
});

test.for([
  ['text that is not JSON', '{'],
  ['another value', '3'],
  ['a string for a number', '"2"'],
  ['another member', '2,"c":0'],
  ['another document', '2,"b":[0]} {"a":2'],
  ['a lost document', '2,"b":[0]} //'],
])('an edit that would write %s is stopped', async ([, wrong]) => {
  const { replace } = Splicer.prototype;
  const faulty = vi.spyOn(Splicer.prototype, 'replace').mockImplementation(function (...args) {
    return { ...replace.apply(this, args), text: wrong };
  });
  onTestFinished(() => faulty.mockRestore());
  expect(await stepwalk(['a', '--set', '2'], '{"a":1,"b":[0]} {"a":2,"b":[0]}')).toEqual({
    status: 2,
    stdout: '',
    stderr: expect.stringContaining('would not read back'),
  });
});

describe('in pieces', () => {
  const editorFor = (path, options) => {
    const editor = new Editor(readPath(path), options);
    return (text, firstLine = 1) => editor.edit({ name: 'f', text, firstLine });
  };

  test('the result is that of the whole text', async () => {
    let edits = 0;
    await forSeeds(async (cases) => {
      const records = Array.from({ length: 4 }, () =>
        JSON.parse(JSON.stringify(cases.container())),
      );
      const pieces = records.map((record) => `${written(cases, record, [])}\n`);
      const path = `..${cases.pick(['*', '[0]', 'a'])}`;
      const options = cases.oneIn(2) ? { delete: true } : { set: '[{}]' };
      const edit = editorFor(path, options);
      const whole = editorFor(path, options)(pieces.join(''));
      expect(pieces.map((piece) => edit(piece)).join('')).toBe(whole);
      if (whole !== pieces.join('')) edits++;
    });
    expect(edits).toBeGreaterThan(runs(600) / 4);
  });

  test('numbers stay apart', () => {
    const edit = editorFor('.', { set: '1' });
    expect(read(edit('{}') + edit('') + edit('{}'))).toEqual([1, 1]);
  });

  test('an earlier piece can show that a condition is sound, and a refusal has the line of the file', () => {
    const options = { delete: true, where: '@.id != 1' };
    const doubtful = '{}\n{"u":{"id":1}}\n';
    expect(() => editorFor('u', options)(doubtful, 7)).toThrow(/^f:8: --where tests/);
    const edit = editorFor('u', options);
    edit('{"id":1}\n');
    expect(edit(doubtful, 2)).toBe('{}\n{}\n');
  });

  test.for([[[]], [[0]], [[1]], [[2]], [[0, 2]]])('-i saves the changes %j', async ([changed]) => {
    const pieces = ['a', 'é', 'c'].map((letter) => `"${letter.repeat(50_000)}"\n`);
    const folder = scratchFolder({ f: pieces.join('') });
    const file = join(folder, 'f');
    const { ino } = statSync(file);
    const edited = pieces.map((piece, at) => (changed.includes(at) ? '0\n' : piece));
    const destination = new InPlace(new Invocation(processIo('', '')));
    destination.beginFile(file);
    for (const [at, text] of edited.entries())
      await destination.write(text, 'UTF-8', changed.includes(at));
    destination.endFile();
    expect(readFileSync(file, 'utf8')).toBe(pieces.join(''));
    await destination.commit();
    destination.close();
    expect(readFileSync(file, 'utf8')).toBe(edited.join(''));
    expect([readdirSync(folder), statSync(file).ino === ino]).toEqual([
      ['f'],
      changed.length === 0,
    ]);
  });
});
