// What holds for every edit: it reads back as the library's, it leaves the rest alone, and it does not
// matter how the file is cut into pieces.
import { readdirSync, readFileSync, statSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { removeIn, setIn } from 'stepwalk';
import { getJson } from 'stepwalk/json';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { Splicer } from '../../src/cli/edit/splices.js';
import { readPath } from '../../src/cli/paths/read-path.js';
import { FileDraft } from '../../src/cli/replace-file.js';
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
      ...cases.pick([['--delete'], ['--set', '2']]),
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

describe('in pieces', () => {
  const ENCODINGS = [
    (text) => Buffer.from(text),
    (text) => Buffer.from(`\ufeff${text}`, 'utf16le'),
    (text) => Buffer.from(`\ufeff${text}`, 'utf16le').swap16(),
  ];

  /** Runs the command with one read for each chunk, and gives what each write printed. */
  async function inReads(args, chunks) {
    const waiting = chunks.filter(({ length }) => length > 0).map((chunk) => Buffer.from(chunk));
    const writes = [];
    const outcome = await stepwalk(args, (buffer) => waiting.shift()?.copy(buffer) ?? 0, {
      onWrite: (bytes, stream) => stream === 'stdout' && writes.push(Buffer.from(bytes)),
    });
    return { ...outcome, writes, bytes: Buffer.concat(writes) };
  }

  test('the result is that of the whole text, wherever the reads end and in any encoding', async () => {
    let streamed = 0;
    await forSeeds(async (cases) => {
      const record = () => written(cases, JSON.parse(JSON.stringify(cases.container())), []);
      // In UTF-16, these letters hold the bytes of a line feed.
      const between = () => cases.pick(['\n', '\r\n', '/*\n*/\n', '["\u0a15\u0100\u0a15"]\n']);
      const text = Array.from({ length: 4 }, () => record() + between()).join('');
      const path = `..${cases.pick(['*', '[0]', 'a'])}`;
      const args = [path, ...(cases.oneIn(2) ? ['--delete'] : ['--set', '[{}]'])];
      const encode = cases.pick(ENCODINGS);
      const bytes = encode(text);
      const ends = [...bytes.keys()].filter((at) =>
        cases.oneIn(bytes[at - 1] === 10 || bytes[at - 2] === 10 ? 2 : 40),
      );
      const chunks = [0, ...ends].map((start, at) => bytes.subarray(start, ends[at]));
      const whole = await stepwalk(args, text);
      const cut = await inReads(args, chunks);
      expect([cut.status, cut.bytes.toString('latin1')]).toEqual([
        whole.status,
        encode(whole.stdout).toString('latin1'),
      ]);
      if (cut.writes.length > 1 && whole.stdout !== text) streamed++;
    });
    expect(streamed).toBeGreaterThan(runs(600) / 4);
  });

  test.for([
    ['lines', (record) => `${JSON.stringify(record)}\n`],
    ['lines of arrays', (record) => `[${JSON.stringify(record)}]\r\n`],
    ['indented documents', (record) => `${JSON.stringify(record, null, 2)}\n`],
  ])('%s are written about a read at a time', async ([, spell]) => {
    const textWith = (secret) =>
      Array.from({ length: 3000 }, (_, id) => spell({ id, secret, pad: 'é'.repeat(400) })).join('');
    for (const encode of ENCODINGS) {
      const lengths = [];
      const { status } = await stepwalk(['..secret', '--delete'], encode(textWith('s')), {
        onWrite: ({ length }) => lengths.push(length),
      });
      const total = lengths.reduce((sum, length) => sum + length);
      expect([status, total]).toEqual([0, encode(textWith(undefined)).length]);
      expect(Math.max(...lengths)).toBeLessThan(2 ** 20);
    }
  });

  test.for(['{"a":\n', '/\n', '/*\n', '"\\\n', '{"a" 1}\n'])(
    'the lines before %j are printed, and nothing of it',
    async (bad) => {
      const outcome = await inReads(['a', '--delete'], ['{"a":1}\n', '{"a":1}\n', bad]);
      const { stderr } = await stepwalk(['a', '--delete'], `{"a":1}\n{"a":1}\n${bad}`);
      expect(outcome).toMatchObject({ status: 2, stdout: '{}\n{}\n', stderr });
      expect(stderr).toMatch(/^stepwalk: \(standard input\):[34]:/);
      expect(stderr).not.toContain('--skip-invalid');
    },
  );

  test('a line of UTF-16 is printed at once, also after a read that ends inside a character', async () => {
    const line = Buffer.from('[1,2]\n', 'utf16le');
    const { writes } = await inReads(
      ['[0]', '--delete'],
      [line.subarray(0, 5), line.subarray(5), line],
    );
    expect(writes.map((bytes) => bytes.toString('utf16le'))).toEqual(['[2]\n', '[2]\n']);
  });

  test('a small file with a bad last line prints nothing', async () => {
    const outcome = await stepwalk(['a', '--delete'], '{"a":1}\n{"a":');
    expect(outcome).toMatchObject({ status: 2, stdout: '' });
  });

  describe('a condition', () => {
    const args = ['u', '--where', '@.id != 1', '--delete'];
    const [sound, doubtful] = ['{"id":1}\n', '{}\n{"u":{"id":1}}\n'];

    test('is refused with the line of the file, unless an earlier piece shows it to be sound', async () => {
      expect(await inReads(args, ['{}\n{}\n', doubtful])).toMatchObject({
        stdout: '{}\n{}\n',
        stderr: expect.stringContaining(':4: --where tests'),
      });
      expect((await inReads(args, [sound, doubtful])).stdout).toBe(`${sound}{}\n{}\n`);
    });

    test('is judged by the whole file with -i', async () => {
      const files = { f: doubtful + '{}\n'.repeat(30_000) + sound };
      expect(await stepwalk([...args, '-i', 'f'], '', { files })).toMatchObject({ status: 0 });
    });
  });

  const lines = (changed, value) =>
    ['a', 'é', 'c']
      .map((pad, at) => `[${changed.includes(at) ? value : 2},"${pad.repeat(600_000)}"]\n`)
      .join('');

  test.for([[[]], [[0]], [[1]], [[2]], [[0, 2]]])('-i saves the changes %j', async ([changed]) => {
    for (const encode of ENCODINGS) {
      const cwd = scratchFolder({ f: encode(lines(changed, 10)) });
      const file = join(cwd, 'f');
      const { ino } = statSync(file);
      await stepwalk(['[0]', '--set', '2', '-i', 'f'], '', { cwd });
      expect(readFileSync(file).equals(encode(lines([], 2)))).toBe(true);
      expect([readdirSync(cwd), statSync(file).ino === ino]).toEqual([['f'], changed.length === 0]);
    }
  });

  test('-i changes nothing if the last line is bad', async () => {
    const content = `${lines([0], 1)}[1,`;
    const cwd = scratchFolder({ f: content });
    const { status, stderr } = await stepwalk(['[0]', '--set', '2', '-i', 'f'], '', { cwd });
    expect([status, stderr]).toEqual([2, expect.stringMatching(/^stepwalk: f:4:4: .*\n.*Correct/)]);
    expect([readdirSync(cwd), readFileSync(join(cwd, 'f'), 'utf8')]).toEqual([['f'], content]);
  });

  test.for([
    ['grows within one tick of the clock', '[1]', '[1]\n[3]', 1000, 'another program'],
    ['is rewritten at the same size', '[1]', '[3]', 2000, 'another program'],
    ['is emptied', lines([2], 1), '', 2000, 'became shorter'],
  ])('-i leaves a file that %s meanwhile', async ([, before, after, time, message]) => {
    const cwd = scratchFolder({ f: before });
    const draft = (path) => {
      utimesSync(path, 1000, 1000);
      const begun = new FileDraft(path);
      writeFileSync(path, after);
      utimesSync(path, time, time);
      return begun;
    };
    const { status, stderr } = await stepwalk(['[0]', '--set', '2', '-i', 'f'], '', { cwd, draft });
    expect([status, stderr]).toEqual([2, expect.stringContaining(message)]);
    expect([readdirSync(cwd), readFileSync(join(cwd, 'f'), 'utf8')]).toEqual([['f'], after]);
  });
});
