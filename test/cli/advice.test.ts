// The command's advice, tested by following it.
import { execFileSync } from 'node:child_process';
import { describe, expect, test } from 'vitest';
import { printed, scratchFolder, stepwalk } from './run.js';
import { COMMAND } from './spawn.js';

const DATA = '{"l":[1],"o":{"a":1,"b c":[]},"n":5,"k":"a"}\n';
const edited = (change) => ({ ...JSON.parse(DATA), ...change });

/** Runs the command line that ends the advice in a shell, with the data in FILE and on standard input. */
function follow(stderr) {
  const [, line] = /write: (stepwalk .*)\n$/i.exec(stderr);
  const script = `stepwalk() { "$NODE" "$COMMAND" "$@"; }; ${line}`;
  return execFileSync('sh', ['-c', script], {
    cwd: scratchFolder({ FILE: DATA }),
    env: { NODE: process.execPath, COMMAND },
    input: DATA,
    encoding: 'utf8',
  });
}

describe.skipIf(process.platform === 'win32')('a habit from jq', () => {
  test.for([
    ['.l+=[2]', [edited({ l: [1, 2] })]],
    [`.o["b c"] += ["it's"]`, [edited({ o: { a: 1, 'b c': ["it's"] } })]],
    ['.o+={"c":1}', [edited({ o: { a: 1, 'b c': [], c: 1 } })]],
    ['. * {"o":{"a":2}}', [edited({ o: { a: 2, 'b c': [] } })]],
    ['.o *= {"a":{"z":1}}', [edited({ o: { a: { z: 1 }, 'b c': [] } })]],
    ['.l | sort', [[1]]],
    ['.l | unique', [[1]]],
    ['.l | max_by(.)', [1]],
    ['.n=6', [edited({ n: 6 })]],
    ['.n|=6', [edited({ n: 6 })]],
    ['.o.*=0', [edited({ o: { a: 0, 'b c': 0 } })]],
    ['.n+ = 6', [edited({ 'n+': 6 })]],
    ['del(.o)', [edited({ o: undefined })]],
    ['keys', ['l', 'o', 'n', 'k']],
    ['length', [4]],
    ['. | keys', ['l', 'o', 'n', 'k']],
    ['.o | keys_unsorted', ['a', 'b c']],
    ['.l | length', [1]],
  ])('%s gets a command that does its job', async ([path, results]) => {
    const { stderr } = await stepwalk([path], DATA);
    expect(follow(stderr)).toBe(results.map((result) => `${JSON.stringify(result)}\n`).join(''));
  });
});

const UPDATES = ['+=', '-=', '*=', '/=', '%=', '//='];
test.for([
  ...UPDATES.flatMap((sign) =>
    [`.n${sign}2`, `.n ${sign} 2`, `.l[0]${sign}2`].map((path) => [path, sign]),
  ),
  ['.n|=.+1', '|='],
  ['.l+=[2,3]', '+='],
  ['.l+=[]', '+='],
  ['.o+={"c":{"d":1}}', '+='],
  ['. * {"o":null}', '*'],
  ['.o * {"c":1}', '*'],
  ['.[0] * .[1]', '*'],
])('%s is named as %s, and gets no command that would do something else', async ([path, sign]) => {
  const { status, stderr } = await stepwalk([path], DATA);
  expect([status, stderr]).toEqual([2, expect.stringContaining(`'${sign}' is an operator of jq`)]);
  expect(stderr).not.toContain('Write:');
});

test.for([
  ['sort_by(.a)', "--sort-by PATH.*Write: stepwalk '[*]' --sort-by .a --format json"],
  ['.l | sort_by(.a, .b) | reverse', '--sort-by .a --sort-by .b --descending'],
  ['sort_by(-.a)', '--sort-by .a --descending'],
  ['sort_by(-.a)[:2][]', '--limit N'],
  ['map(.a) | unique[]', '--distinct-by PATH'],
  ['[.[].a] | unique', '--distinct-by PATH'],
  ['group_by(.a)', '--group-by'],
  ['.l | group_by(.a) | map(length)', '--group-by'],
  ['unique', '--distinct-by .'],
  ['.l | unique_by(.a)', '--distinct-by .a'],
  ['.l += [2, 3]', '--append'],
  ['.[0] * .[1]', '--merge @FILE'],
])('the advice on %s names its flag', async ([path, advice]) => {
  const { stderr } = await stepwalk([path], DATA);
  for (const part of advice.split('.*')) expect(stderr).toContain(part);
});

test.for(['sort_by(.n)', 'unique'])(
  'the command suggested for -s %s keeps the -s',
  async (path) => {
    const { stderr } = await stepwalk(['-s', path], DATA);
    expect(follow(stderr)).toBe(`[${DATA.trim()}]\n`);
  },
);

test.for(['keys', 'length', 'sort', 'unique'])(
  '%s is still a key, and with a dot it gets no hint',
  async (name) => {
    expect(await stepwalk([name], `{}\n{"${name}":7}`)).toEqual(printed('7'));
    expect(await stepwalk([`.${name}`], DATA)).toEqual({ status: 1, stdout: '', stderr: '' });
    expect(await stepwalk(['-r', name], DATA)).toEqual({
      status: 1,
      stdout: '',
      stderr: expect.stringContaining(`For jq's ${name}`),
    });
  },
);

test.for([
  [['o[$key]'], '--arg NAME=TEXT', ['o[$key]', '--arg', 'key=a'], '1'],
  [['o[$.k]'], '--arg NAME=TEXT, and write [$NAME]', ['o[$k]', '--arg', 'k=a'], '1'],
  [['n > 1'], 'after --where', ['n', '--where', '@.n > 1'], '5'],
  [['/o/a'], 'Use dots\nWrite: o.a', ['o.a'], '1'],
  [['o.{x: a}'], 'stepwalk extract', ['extract', 'x=o.a'], '{"x":1}'],
  [['l[?@path == 1]'], '--paths prints', ['l[*]', '--paths'], 'l[0]\t1'],
  [['l[ ]'], 'with --append', ['l', '--append', '2'], JSON.stringify(edited({ l: [1, 2] }))],
  [['length(l)', '--paths'], '--paths needs a place', ['l', '--paths'], 'l\t[1]'],
])('%j is advised in flags, not in functions', async ([args, advice, followed, result]) => {
  const { stderr } = await stepwalk(args, DATA);
  expect(stderr).toContain(advice);
  expect(stderr).not.toMatch(/(append|extractor|fromPointer|nodes)\(|`…`|\{ values \}/);
  expect(await stepwalk(followed, DATA)).toEqual(printed(result));
});

test('a conflict names its place and a flag, or no option at all', async () => {
  const flat = '{"a":1,"a.b":2}';
  expect((await stepwalk(['unflatten'], flat)).stderr).toMatch(
    /^stepwalk: \(standard input\).*one place; --on-conflict can choose one\n$/,
  );
  expect(await stepwalk(['unflatten', '--on-conflict', 'first'], flat)).toEqual(printed('{"a":1}'));
  expect((await stepwalk(['n.x', '--set', '1'], DATA)).stderr).toMatch(/has no children\n$/);
  expect((await stepwalk(['l[5]', '--set', '1'], DATA)).stderr).toMatch(/key is \['5'\]\n$/);
});

test("the user's text is never taken for the library's advice", async () => {
  const { stderr } = await stepwalk(["['x, or fromPointer()'] ]"], DATA);
  expect(stderr).toContain("['x, or fromPointer()'] ]");
});
