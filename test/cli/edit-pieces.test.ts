// It does not matter to an edit how the file is cut into pieces.
import { readdirSync, readFileSync, statSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { FileDraft } from '../../src/cli/replace-file.js';
import { runs } from '../support/seed.js';
import { forSeeds, written } from './edit-cases.js';
import { scratchFolder, stepwalk } from './run.js';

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
      const args = cases.pick([
        [path, '--delete'],
        [path, '--set', '[{}]'],
        [path, '--merge', '{"a":null,"z":[1]}'],
        ['.', '--delete', '--where', '@[0]'],
      ]);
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
