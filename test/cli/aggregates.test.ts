// An aggregate that is given an array gets a warning, and the call in the warning does what was meant.

import { expect, test } from 'vitest';
import { printed, stepwalk } from './run.js';

const ADA = '{"name":"Ada","scores":[3,4]}';
const LINES = `${ADA}\n{"name":"Bo","scores":[1]}`;
const LIST = `[${LINES.replace('\n', ',')}]`;

test('the warning names the call and what to write, and the result stands', async () => {
  expect(await stepwalk(['sum(scores)'], ADA)).toMatchObject({
    status: 0,
    stdout: '0\n',
    stderr: 'stepwalk: sum(scores) passes over an array; for its elements, write sum(scores[*])\n',
  });
});

test.for([
  [['sum(scores)'], LINES, ['7', '1']],
  [['avg(scores)'], ADA, ['3.5']],
  [['min(scores)'], ADA, ['3']],
  [['max(scores)'], ADA, ['4']],
  [['count(scores)'], ADA, ['2']],
  [['count($)'], LIST, ['2']],
  [['count($)', '-s'], LINES, ['2']],
  [['count([0])', '-s'], '[1,2,3] [4]', ['3']],
  [['count([1].scores)', '-s'], `{} ${ADA}`, ['2']],
  [['number(sum(scores))'], ADA, ['7']],
  [["sum(['a b'])"], '{"a b":[3,4]}', ['7']],
  [['sum([*])'], '[[3,4],null,[1]]', ['8']],
  [['sum([*].scores)'], LIST, ['8']],
  [['sum([*].scores)', '-s'], LINES, ['8']],
  [['max(..scores)'], LIST, ['4']],
  [['sum([*])'], ADA, ['7']],
  [['sum(n)'], '{"n":[3,4]} {"n":0}', ['7', '0']],
  [['extract', 'n=count(scores)'], LINES, ['{"n":2}', '{"n":1}']],
  [['extract', '--each', '[*]', 'n=max(scores)'], LIST, ['{"n":4}', '{"n":1}']],
  [['extract', '--each', '[?sum(@.scores) > 5]', 'n=name'], LIST, ['{"n":"Ada"}']],
  [['name', '--where', 'sum(@.scores) > 5'], LINES, ['"Ada"']],
  [['name', '--where', 'count(@.scores) > 1'], LINES, ['"Ada"']],
  [['[?avg(@.scores) > $n].name', '--argjson', 'n=2'], LIST, ['"Ada"']],
  [['$[?count(@.scores) == 2].name', '--strict'], LIST, ['"Ada"']],
  [['count([?min(@.scores) > 2])', '-s'], LINES, ['1']],
  [['scores[?@ == max($.scores)]'], ADA, ['4']],
  [['[?sum(@) > 5]', '--delete'], '[[3,4],[1]]\n', ['[[1]]']],
])('%j gets one warning, whose advice works', async ([args, input, lines]) => {
  const { stderr } = await stepwalk(args, input);
  const warnings = [...stderr.matchAll(/^stepwalk: (.+\)) \w+ .*an array.*, write (.+)$/gm)];
  expect(warnings).toHaveLength(1);
  const [, written, meant] = warnings[0];
  const followed = args.map((arg) => arg.replace(written, () => meant));
  expect(await stepwalk(followed, input)).toEqual(printed(...lines));
});

test.for([
  ['sum(scores)', '{"scores":3}', '3'],
  ['sum(scores)', '{"scores":{"a":3}}', '0'],
  ['sum(scores)', '{"other":[3]}', '0'],
  ['count(name)', ADA, '1'],
  ['count([*].scores)', LIST, '2'],
  ['sum(*)', '{"a":1,"b":[2]}', '1'],
  ['max(*)', ADA, '"Ada"'],
  ['sum(..*)', '{"tags":["a"]}', '0'],
  ['length(scores)', ADA, '2'],
])('%s on %s gets no warning', async ([path, input, line]) => {
  expect(await stepwalk([path], input)).toEqual(printed(line));
});

test('with --slurp, a path that starts with a name gets the call that was meant', async () => {
  const { stdout, stderr } = await stepwalk(['-s', 'sum(scores[*])'], LINES);
  expect(stdout).toBe('0\n');
  expect(await stepwalk(['-s', /write (.*)/.exec(stderr)[1]], LINES)).toEqual(printed('8'));
});

test('one run does not hear of the data of another', async () => {
  await stepwalk(['sum(scores)'], ADA);
  expect(await stepwalk(['sum(scores)'], '{"scores":3}')).toEqual(printed('3'));
});

test('a name that the data lacks is not warned of, though a similar one holds an array', async () => {
  const { stderr } = await stepwalk(['[?sum(@.scoers) > 5]'], LIST, { terminal: ['stderr'] });
  expect(stderr).toContain('scoers');
  expect(stderr).not.toContain('passes over');
});
