// The command prints the same bytes from cells as it does by the general route.
import { deepStrictEqual } from 'node:assert';
import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import {
  assertMostlyTrue,
  condition,
  plainPath,
  records,
  watchingCells,
  withoutCells,
} from '../json/short-records.js';
import { onBothCores } from '../json/support.js';
import { runs } from '../support/seed.js';
import { printed, stepwalk } from './run.js';

const oneOf = (...choices) =>
  fc.constantFrom(...choices.map((text) => text.split(' ').filter(Boolean)));
const joined = (...parts) => fc.tuple(...parts).map((lists) => lists.flat());
const where = fc.oneof(
  fc.constant([]),
  condition.map((text) => ['--where', text]),
);
const SHEETS = ['csv', 'csv', 'tsv', 'csv --delimiter |', 'csv --delimiter .', 'csv --delimiter §'];
const sheet = joined(
  oneOf(...SHEETS.map((format) => `--format ${format}`)),
  oneOf('', '', '--no-escape', '--no-header', '--verbatim'),
);
const lineStyle = oneOf('', '', '-r', '-r', '--verbatim', '--pretty', '--format json', '-H');
const columns = fc
  .array(plainPath, { minLength: 1, maxLength: 4 })
  .map((paths) => paths.map((path, at) => `c"${at}=${path}`));

const JOBS = {
  'a path': joined(fc.oneof(fc.constant('$'), plainPath), lineStyle, where),
  '--slurp': fc
    .tuple(fc.constantFrom('', 'sum', 'count', 'min'), condition, plainPath, where)
    .map(([call, test, path, rest]) => {
      const query = `[?${test}].${path}`;
      return ['-s', call ? `${call}(${query})` : query, ...rest];
    }),
  extract: joined(oneOf('extract'), columns, fc.oneof(sheet, sheet, lineStyle), where),
  flatten: joined(oneOf('flatten'), sheet, where),
  'an edit': joined(plainPath, oneOf('--delete', '--delete', '--set 1', '--set "x"'), where),
  'an edit that drops lines': condition.map((text) => ['$', '--delete', '--where', text]),
};

/** Standard input that arrives in these reads. */
function readsOf(...pieces) {
  const waiting = pieces.map((piece) => Buffer.from(piece)).filter(({ length }) => length > 0);
  return (buffer) => waiting.shift()?.copy(buffer) ?? 0;
}

onBothCores(() => {
  test.for(Object.keys(JOBS))('%s', async (name) => {
    const watched = watchingCells();
    const ends = fc.constantFrom('\n', '\n', '\n', '\r\n', '\n\n ', ' ');
    const isEdit = name.startsWith('an edit');
    async function check([args, texts, end, cut, fault]) {
      // Cells start after the first read: an edit must have met the names, and flatten the columns.
      const names = '{"a":{"a":1,"b":{"c":1}},"b":{"c":1},"c":[0,1],"é":1,"名前":1}';
      const first = `${names}\n${isEdit ? names : texts.join(end)}\n`;
      const again = Buffer.from(texts.join(end) + end + fault);
      const at = cut % again.length;
      const run = () => stepwalk(args, readsOf(first, again.subarray(0, at), again.subarray(at)));
      const [outcome, tookCells] = await watched(run);
      deepStrictEqual(outcome, await withoutCells(run));
      return tookCells;
    }
    const faults = fc.constantFrom('', '', '', '', '{"a":tru}');
    const cases = fc.tuple(JOBS[name], records, ends, fc.noBias(fc.nat()), faults);
    await assertMostlyTrue(cases, check, runs(300), isEdit ? 0.3 : 0.5);
  });
});

const LOG = '{"a":"x","b":{"c":1.5}}\n{"a":"y, z","b":{"c":null}}\n';

test.for([
  [['$'], LOG],
  [['-r', 'a'], 'x\ny, z\n'],
  [['extract', 'a=a', 'c=b.c'], '{"a":"x","c":1.5}\n{"a":"y, z","c":null}\n'],
  [['extract', 'a=a', 'c=b.c', '--format', 'csv'], 'a,c\nx,1.5\n"y, z",\n'],
])('%j copies the bytes, and parses nothing', async ([args, stdout]) => {
  const parse = vi.spyOn(JSON, 'parse');
  const outcome = await stepwalk(args, LOG);
  const { calls } = parse.mock;
  parse.mockRestore();
  expect([outcome, calls]).toEqual([{ status: 0, stdout, stderr: '' }, []]);
});

test('a terminal gets its text escaped, also from cells', async () => {
  const options = { terminal: ['stdout'], env: { NO_COLOR: '1' } };
  const input = '{"a":"x\u009b"}\n';
  for (const args of [['a'], ['-r', 'a'], ['extract', 'a=a', '--format', 'csv']])
    expect((await stepwalk(args, input, options)).stdout).toContain('x\\u009b');
});

test.for(['a', 'ab', 'abc', 'abcd'])(
  'the cell %s is not quoted for the quote behind it',
  async (text) => {
    const args = ['extract', 't=t', '--format', 'csv'];
    expect(await stepwalk(args, `{"t":"${text}"}\n`.repeat(2))).toEqual(printed('t', text, text));
  },
);

test('--skip-invalid keeps the order of what comes as cells and what does not', async () => {
  const lines = Array.from({ length: 9000 }, (_, at) => (at % 7 === 3 ? 'oops' : `{"a":${at}}`));
  const good = [...lines.keys()].filter((at) => at % 7 !== 3);
  const run = () => stepwalk(['a', '--skip-invalid'], lines.join('\n'));
  const [{ stdout }, tookCells] = await watchingCells()(run);
  expect([stdout, tookCells]).toEqual([printed(...good).stdout, true]);
});
