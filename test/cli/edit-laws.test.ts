// What holds for every edit: it reads back as the library's, and it leaves the rest alone.
import { appendIn, applyMergePatch, removeIn, renameIn, setIn, updateIn } from 'stepwalk';
import { getJson } from 'stepwalk/json';
import { expect, onTestFinished, test, vi } from 'vitest';
import { Splicer } from '../../src/cli/edit/splices.js';
import { readPath } from '../../src/cli/paths/read-path.js';
import { nextToken } from '../../src/json/text-tokens.js';
import { runs } from '../support/seed.js';
import { forSeeds, written } from './edit-cases.js';
import { stepwalk } from './run.js';

const NEW_VALUE = { v: [1] };
const read = (text) => getJson(text, '$', { lenient: true, lines: true });
const isObject = (value) => typeof value === 'object' && value !== null && !Array.isArray(value);

function expectInOrder(text, parts) {
  let from = 0;
  for (const part of parts) {
    if (!text.includes(part, from)) expect(text.slice(from)).toContain(part);
    from = text.indexOf(part, from) + part.length;
  }
}

const withoutKeys = (text) =>
  text.replace(/"(?:[^"\\]|\\.)*"/gs, (string, at) =>
    text[nextToken(text, at + string.length)] === ':' ? '' : string,
  );

/** Mostly of the target's own keys, so that it removes and replaces as often as it adds. */
function patchFor(cases, target) {
  const names = [...Object.keys(isObject(target) ? target : {}), 'new', '7'];
  const part = (name) =>
    cases.pick([
      () => null,
      () => null,
      () => [1],
      () => 'v',
      () => patchFor(cases, target?.[name]),
    ])();
  return Object.fromEntries(names.filter(() => cases.oneIn(2)).map((name) => [name, part(name)]));
}

const isInside = (keys, outer) => outer.every((key, at) => String(key) === keys[at]);

/** Whether a patch replaces or removes the part of its target that the keys lead to, or one around that. */
function overwrites(patch, target, [key, ...rest]) {
  if (!isObject(patch) || !isObject(target)) return true;
  return (
    key !== undefined && Object.hasOwn(patch, key) && overwrites(patch[key], target[key], rest)
  );
}

/** Each gives its flags, the library's edit, and whether a comment or leaf inside a match may go. */
const EDITS = {
  '--delete': () => ({ flags: [], edit: removeIn, takes: () => true }),
  '--set': () => ({
    flags: [JSON.stringify(NEW_VALUE)],
    edit: (data, path) => setIn(data, path, NEW_VALUE),
    takes: () => true,
    creates: true,
  }),
  '--append': () => ({
    flags: [JSON.stringify(NEW_VALUE)],
    edit: (data, path) => appendIn(data, path, NEW_VALUE),
    takes: () => false,
    creates: true,
  }),
  '--rename': (cases) => {
    const name = cases.pick(['new "name"', 'a']);
    return { flags: [name], edit: (data, path) => renameIn(data, path, name), takes: () => false };
  },
  '--merge': (cases, firstMatch) => {
    const patch = patchFor(cases, firstMatch);
    return {
      flags: [JSON.stringify(patch)],
      edit: (data, path) => updateIn(data, path, (match) => applyMergePatch(match, patch)),
      takes: (match, keys) => overwrites(patch, match, keys),
      creates: true,
    };
  },
};

function matchesOf(data, path) {
  try {
    return readPath(path).compiled.nodes(data);
  } catch {
    return [];
  }
}

test.for(Object.keys(EDITS))(
  '%s reads back as the library gives it, and every other comment and leaf stays',
  async (flag) => {
    let edits = 0;
    await forSeeds(async (cases) => {
      const data = JSON.parse(JSON.stringify(cases.container()));
      const anyPath = cases.oneIn(2) ? cases.plainPath(data) : cases.path(data);
      // Few random paths end at an array or at a large object.
      const likely = {
        '--append': '$..[?@[0] || @ == null]',
        '--merge': cases.pick(['$', '$..*']),
      }[flag];
      const path = likely && cases.oneIn(2) ? likely : anyPath;
      const parts = [];
      const text = `/* top */${written(cases, data, parts)}// end`;
      const matches = matchesOf(data, path);
      const { flags, edit, takes, creates } = EDITS[flag](cases, matches[0]?.value);
      const { status, stdout } = await stepwalk(
        ['query', '--force', flag, ...flags, '--', path],
        text,
      );
      let expected: unknown;
      try {
        expected = edit(data, path);
      } catch {}
      if (!expected) {
        expect([status, stdout]).toEqual([2, '']);
        return;
      }
      expect(read(stdout)).toEqual([expected]);
      const mayGo = ({ keys }) =>
        matches.some(
          (match) =>
            isInside(keys, match.keys) && takes(match.value, keys.slice(match.keys.length)),
        );
      // A null on the way to a new member makes way for it.
      const kept = parts.filter((part) => !mayGo(part) && !(creates && part.text === 'null'));
      expectInOrder(stdout, ['/* top */', ...kept.map((each) => each.text), '// end']);
      // These two only add, or only change keys, so even the blanks can be accounted for.
      if (flag === '--append')
        expectInOrder(stdout, text.replace(/null|(?<=[[{])[ \t]+(?=[\]}])/g, ''));
      if (flag === '--rename') expect(withoutKeys(stdout)).toBe(withoutKeys(text));
      if (stdout !== text) edits++;
    });
    expect(edits).toBeGreaterThan(runs(600) / 5);
  },
);

test('dropping records leaves exactly the bytes of the other lines', async () => {
  let mixed = 0;
  await forSeeds(async (cases) => {
    const lines = Array.from({ length: 2 + cases.below(6) }, () => {
      const isDropped = cases.oneIn(2);
      const data = { drop: isDropped, rest: JSON.parse(JSON.stringify(cases.value())) };
      const record = cases.oneIn(3) ? written(cases, data, []) : JSON.stringify(data);
      const text = cases.pick(['', '', ' ']) + record + cases.pick(['\n', '\n', '\r\n', '\t\n']);
      return { text, isDropped };
    }).flatMap((line) => [line, { text: cases.pick(['', '', '\n', '// note\n', '1.0\n']) }]);
    const textOf = (some) => some.map(({ text }) => text).join('');
    const kept = lines.filter(({ isDropped }) => !isDropped);
    const args = ['.', '--delete', '--where', '@.drop == true'];
    const { status, stdout } = await stepwalk(args, textOf(lines));
    expect([status, stdout]).toEqual([kept.length < lines.length ? 0 : 1, textOf(kept)]);
    if (status === 0 && stdout.includes('drop')) mixed++;
  });
  expect(mixed).toBeGreaterThan(runs(600) / 2);
});

test('without --force an edit is the same, or is refused with advice', async () => {
  let refusals = 0;
  await forSeeds(async (cases) => {
    const data = JSON.parse(JSON.stringify(cases.container()));
    const condition = `@[${JSON.stringify(cases.pick([...Object.keys(data), 'a']))}] != 1`;
    const start = cases.pick([() => '$', () => cases.plainPath(data), () => cases.path(data)])();
    const end = cases.pick([
      '',
      '[*]',
      `[?${condition}]`,
      `..[?${condition}]`,
      `[0,?${condition}]`,
    ]);
    const args = [
      ...cases.pick([
        ['--delete'],
        ['--set', '2'],
        ['--append', '2'],
        ['--merge', '{"a":2}'],
        ['--rename', 'z'],
      ]),
      ...cases.pick([[], ['--where', condition]]),
      ...['--', start + end + cases.pick(['', '.a', '.a.b'])],
    ];
    const forced = await stepwalk(['query', '--force', ...args], JSON.stringify(data));
    const { status, stdout, stderr } = await stepwalk(['query', ...args], JSON.stringify(data));
    const isRefused = stderr.endsWith('add --force.\n');
    expect([status, stdout]).toEqual(isRefused ? [2, ''] : [forced.status, forced.stdout]);
    if (isRefused) refusals++;
  });
  expect(refusals).toBeGreaterThan(runs(600) / 50);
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

test('an edit that would lose the last element is stopped', async () => {
  const faulty = vi
    .spyOn(Splicer.prototype, 'remove')
    .mockReturnValue([{ start: 2, end: 6, text: '' }]);
  onTestFinished(() => faulty.mockRestore());
  expect((await stepwalk(['[1]', '--delete'], '[1,2,3]')).stderr).toContain('would not read back');
});
