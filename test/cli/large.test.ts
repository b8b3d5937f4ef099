// Large documents stream, and give what the whole would. The size at which they start to is made small here.
import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { Shape } from '../../src/cli/json/shape.js';
import { KEPT } from '../../src/json/core/layout.js';
import { Level } from '../../src/json/level.js';
import { OpenDocument } from '../../src/json/open-document.js';
import * as limits from '../../src/limits/command.js';
import { mayComeLate, nestedLists, SHAPES } from '../json/nested-lists.js';
import { onBothCores, spelled } from '../json/support.js';
import { TABLE } from '../json/what-streams.js';
import { Cases } from '../released/cases.js';
import { runs } from '../support/seed.js';
import { stepwalk } from './run.js';

/** Runs the command with the input in small reads, and counts the reads that came after its first output. */
async function inPieces(args, text, limit) {
  const spy = vi.spyOn(limits, 'MAX_UNSTREAMED_BYTES', 'get').mockReturnValue(limit);
  const bytes = Buffer.from(text);
  const size = 1 + (bytes.length >> 5);
  let [done, hasPrinted, readsAfter] = [0, false, 0];
  const read = (buffer) => {
    const length = bytes.copy(buffer, 0, done, Math.min(bytes.length, done + size));
    done += length;
    if (hasPrinted && length > 0) readsAfter++;
    return length;
  };
  const onWrite = () => {
    hasPrinted = true;
  };
  const { status, stdout, stderr } = await stepwalk(args, read, { onWrite }).finally(() =>
    spy.mockRestore(),
  );
  return { outcome: { status, stdout }, stderr, streamed: readsAfter > 0 };
}

const ITEMS = Array.from({ length: 3000 }, (_, id) => ({
  id,
  tag: { name: `é${id % 7}` },
  n: id / 2,
}));
const LIST = JSON.stringify(ITEMS, null, 1).replace('"n": 1.5', '"n": 1.50000000000000000001');
const TEXT = `{"meta": 1, "data": [0, {"items": ${LIST}}], "end": 2}`;
const AT = 'data[1].items';

test.for([
  [[`${AT}[*].id`], true],
  [[`${AT}[?@.n > 1 && @.id < 2000]`, '--paths'], true],
  [[`${AT}[5:2500:7].n`, '--paths', '--format', 'csv'], true],
  [[`$.${AT}..name`, '--paths', '--strict'], true],
  [[`${AT}[?key(@) > 3]~`], true],
  [[`${AT}[*].tag^.n`], true],
  [[AT, '--pretty'], true],
  [['extract', '--each', AT, 'at=@~', 'all=$', '--where', "@.tag.name == 'é1'"], true],
  [['extract', '--each', `${AT}[*].tag`, 'id=@^.id', '--format', 'csv'], true],
  [['extract', '--each', AT, 'meta=@^^^^.meta', 'id=id'], true],
  [['extract', '--each', `${AT}[*].tags[*]`, '--keep-empty', 'id=@^^.id'], true],
  [['data[*].items[*].id'], true],
  [[`${AT}[*]`, '--sort-by', 'n', '--descending', '--limit', '3'], false],
  [['extract', '--each', AT, '--group-by', 'tag=tag.name', 'all=sum([*].id)'], false],
  [[`sum(${AT}[*].n)`], false],
  [[AT, '--format', 'csv'], false],
  [[`${AT}[*]`, '--shape'], false],
  [[`${AT}[?@.id == $.end]`], false],
  [[`${AT}[-1]`], false],
  [[`${AT}[9, 1]`], false],
  [[`${AT}..*`], false],
  [[`${AT}[*].id`, '--where', '@.end == 2'], false],
  [['extract', '--each', AT, 'end=@^^^^.end'], false],
])('%j gives the same from a large document; before its end: %s', async ([args, streams]) => {
  const whole = await inPieces(args, TEXT, Infinity);
  const large = await inPieces(args, TEXT, TEXT.length / 2);
  expect(whole.outcome.status).toBe(0);
  expect([whole.streamed, large.streamed]).toEqual([false, streams]);
  expect(large.outcome.stdout === whole.outcome.stdout).toBe(true);
});

test.for(TABLE)('the manual says whether $cell streams', async (row) => {
  const { path, field, inCommand, pieces } = row;
  const args = field ? ['extract', '--each', path, `field=${field}`] : [path];
  // Only an object around a streamed array refuses a repeated key.
  const refuses = async (texts) =>
    (await inPieces(args, texts.join(''), 100)).stderr.includes('is repeated');
  const inList = await refuses(pieces.with(1, '],"a":[]'));
  const inPages = pieces[3] !== '' && (await refuses(pieces.with(3, '],"pages":[]}')));
  expect(inList ? 'Yes' : inPages ? 'Page by page' : 'No').toBe(inCommand);
});

test.for(SHAPES)('$path holds little of a large document', async ({ data, path, select }) => {
  const columns = Object.entries(select ?? {}).map((column) => column.join('='));
  const args = select ? ['extract', '--each', path, ...columns] : [path, '--paths'];
  const text = JSON.stringify(data);
  const whole = await inPieces(args, text, Infinity);
  expect(whole.outcome.stdout.split('\n')).toHaveLength(6001);
  let most = 0;
  const { advance } = OpenDocument.prototype;
  const spy = vi.spyOn(OpenDocument.prototype, 'advance').mockImplementation(function* (bytes) {
    yield* advance.call(this, bytes);
    most = Math.max(most, this.heldBytes + this.sieve.register(KEPT));
  });
  const large = await inPieces(args, text, 10_000).finally(() => spy.mockRestore());
  expect(large.outcome.stdout === whole.outcome.stdout).toBe(true);
  expect(most).toSatisfy((bytes) => bytes > 0 && bytes < text.length / 8);
});

onBothCores(() => {
  test('nested lists give the same on parts, and when joined again, as whole', async () => {
    let streamed = 0;
    const uses = fc.constantFrom(
      (path) => [path, '--paths'],
      (path) => [`count(${path})`],
      (path) => ['extract', '--each', path, 'key=@~', 'near=@^^.b', 'all=$'],
      (path) => ['extract', '--each', path, '--keep-empty', 'near=@^^.b', 'all=$'],
      (path) => ['extract', '--each', path, 'all=$', '--where', '@^^.c || @^^^^.b'],
    );
    const property = fc.asyncProperty(nestedLists, uses, fc.nat(), async (found, use, seed) => {
      const [value, path] = found;
      const text = `${spelled(value, seed)}\n[[1]]`;
      const linesOf = ({ status, stdout }) => [
        status,
        mayComeLate(path, text) ? stdout.split('\n').sort() : stdout,
      ];
      const { status, stdout } = await stepwalk(use(path), text);
      const large = await inPieces(use(path), text, (seed % text.length) >> 1);
      expect(linesOf(large.outcome)).toEqual(linesOf({ status, stdout }));
      // Its lists count as large, but the document does not.
      expect((await inPieces(use(path), text, text.length + 1)).outcome).toEqual({
        status,
        stdout,
      });
      if (large.streamed && large.outcome.stdout && gives.mock.calls.length > 0) streamed++;
      gives.mockClear();
    });
    const gives = vi.spyOn(Level.prototype, 'add');
    await fc.assert(property, { numRuns: runs(100) }).finally(() => gives.mockRestore());
    expect(streamed).toBeGreaterThan(runs(100) / 8);
  });
});

test('any path gives the same on parts, and on what the sieve keeps, as on the whole', async () => {
  let streamed = 0;
  const property = fc.asyncProperty(fc.noBias(fc.integer()), async (seed) => {
    const cases = new Cases(seed);
    const rows = Array.from({ length: 6 }, () => cases.container());
    const tail = cases
      .path(cases.pick(rows))
      .replace(/^[$@]/, '')
      .replace(/^(?=\w)/, '.');
    const path = cases.oneIn(3)
      ? cases.path(rows)
      : `$${cases.pick(['[*]', '[1::2]', '[?@.*]'])}${tail}`;
    const args = cases.pick([
      [path],
      [path, '--paths'],
      ['extract', '--each', '$', `c=${cases.path(rows[0])}`],
    ]);
    const text = JSON.stringify(rows);
    // A condition on the whole document has all of it kept.
    const unsieved =
      args[0] === 'extract' ? ['--where', 'value(@^) == value(@^)'] : ['--where', '$ == $'];
    const { outcome } = await inPieces([...args, ...unsieved], text, Infinity);
    const large = await inPieces(args, text, 0);
    expect(large.outcome).toEqual(outcome);
    const lines = rows.map((row) => JSON.stringify(row)).join('\n');
    expect((await inPieces([...args, '-s'], lines, Infinity)).outcome).toEqual(outcome);
    if (large.streamed && outcome.status === 0) streamed++;
  });
  await fc.assert(property, { numRuns: runs(150) });
  expect(streamed).toBeGreaterThan(runs(150) / 7);
});

test.for([
  [`{"a": {"b": ${LIST}, "b": [{"id": -1}]}}`, 'b'],
  [`{"a": {"b": ${LIST}}, "\\u0061": {"b": [{"id": -1}]}}`, 'a'],
  [`{"a": {"b": ${LIST}, "b": ${LIST}, "b": [{"id": -1}]}}`, 'b'],
])(
  'of repeated keys the last wins, but in a large document they are an error',
  async ([text, key]) => {
    expect((await inPieces(['a.b[*]'], text, Infinity)).outcome.stdout).toBe('{"id":-1}\n');
    const { outcome, stderr } = await inPieces(['a.b[*]'], text, 100_000);
    expect([outcome.status, stderr]).toEqual([
      2,
      expect.stringContaining(`:1: the key '${key}' is repeated`),
    ]);
  },
);

test('a fault withholds a small document, and ends a large one after its whole elements', async () => {
  const cut = LIST.slice(0, LIST.indexOf('"id": 2999'));
  expect((await inPieces(['[*].id'], cut, Infinity)).outcome).toEqual({ status: 2, stdout: '' });
  const stdout = expect.stringMatching(/^0\n.*\n2998\n$/s);
  expect((await inPieces(['[*].id'], cut, 1000)).outcome).toEqual({ status: 2, stdout });
});

test('--shape takes a large document apart, and finds the same', async () => {
  const whole = await inPieces(['--shape'], TEXT, Infinity);
  const spy = vi.spyOn(limits, 'MAX_UNDIVIDED_BYTES', 'get').mockReturnValue(0);
  const adds = vi.spyOn(Shape.prototype, 'add');
  const { outcome } = await inPieces(['--shape'], TEXT, Infinity);
  const pieces = adds.mock.calls.length;
  for (const each of [spy, adds]) each.mockRestore();
  expect([outcome, pieces > 2000]).toEqual([whole.outcome, true]);
});

test('--skip-invalid goes on after a document that streams', async () => {
  const { outcome, stderr } = await inPieces(
    ['[*].id', '--skip-invalid'],
    `${LIST}\nbad\n[{"id":-1}]`,
    1000,
  );
  expect([outcome.status, outcome.stdout.slice(-8)]).toEqual([0, '2999\n-1\n']);
  expect(stderr).toContain(`on line ${LIST.split('\n').length + 1}`);
});
