// Installs the package outside the checkout, as a user would, and uses every way in.
import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, describe, expect, test } from 'vitest';

const scratch = mkdtempSync(join(tmpdir(), 'stepwalk-install-'));
afterAll(() => rmSync(scratch, { recursive: true }));

const run = (cwd, command, args, input) =>
  execFileSync(command, args, { cwd, input, encoding: 'utf8', stdio: 'pipe' });

function packed() {
  run('.', 'npm', ['pack', '--pack-destination', scratch]);
  return join(
    scratch,
    readdirSync(scratch).find((name) => name.endsWith('.tgz')),
  );
}

const USE = `
  const data = { a: [{ b: 1 }, { b: 2 }] };
  const found: number | undefined = main.get(data, 'a[0].b');
  // @ts-expect-error: the types are there, and are not \`any\`
  const wrong: string = lite.getNumber(data, 'a[1].b', 0);
  const sieved = json.getJson('{"a":7}', main.compile('a'), { lines: false, bigint: true });
  // @ts-expect-error: the path is checked
  const misspelt = typed.has(data, 'a[0].c');
  const shared = lite.PathSyntaxError === main.PathSyntaxError && sieved === 7 && Object.is(typed.get, main.get) && !misspelt;
  console.log(JSON.stringify([found, wrong, jit.compile('a[?@.b > 1].b').query(data), shared, Object.keys(extra.matchers)]));`;
const ENTRIES = Object.entries({
  main: 'stepwalk',
  lite: 'stepwalk/lite',
  typed: 'stepwalk/typed',
  jit: 'stepwalk/jit',
  json: 'stepwalk/json',
  extra: 'stepwalk/matchers',
});

describe.for([
  ['npm pack', packed, []],
  // npm 12 refuses git URLs without this flag.
  ['a git URL', () => `git+${pathToFileURL(resolve('.'))}`, ['--allow-git=root']],
])('installed from %s', ([origin, source, flags]) => {
  const project = join(scratch, origin.replaceAll(' ', '-'));

  test('brings no other package', { timeout: 900_000 }, () => {
    mkdirSync(project);
    writeFileSync(join(project, 'package.json'), '{ "private": true }');
    run(project, 'npm', ['install', ...flags, source()]);
    expect(readdirSync(join(project, 'node_modules')).filter((name) => name[0] !== '.')).toEqual([
      'stepwalk',
    ]);
  });

  test.for([
    ['mts', 'mjs', ([name, entry]) => `import * as ${name} from '${entry}';`],
    ['cts', 'cjs', ([name, entry]) => `import ${name} = require('${entry}');`],
  ])('compiles and runs as .%s', ([typed, built, importOf]) => {
    writeFileSync(join(project, `use.${typed}`), ENTRIES.map(importOf).join('\n') + USE);
    const tsc = resolve('node_modules/typescript/bin/tsc');
    run(project, process.execPath, [
      tsc,
      '--strict',
      '--module',
      'node16',
      '--target',
      'es2022',
      `use.${typed}`,
    ]);
    expect(JSON.parse(run(project, process.execPath, [`use.${built}`]))).toEqual([
      1,
      2,
      [2],
      true,
      ['toHavePath', 'toMatchPaths'],
    ]);
  });

  test('has the command', () => {
    expect(run(project, join(project, 'node_modules/.bin/stepwalk'), ['[*].a'], '[{"a":1}]')).toBe(
      '1\n',
    );
  });
});
