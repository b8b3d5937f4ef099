// Runs the TypeScript and the shell commands that the page copies, and reads its links back.
import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { transformSync } from 'esbuild';
import * as main from 'stepwalk';
import * as json from 'stepwalk/json';
import { describe, expect, test } from 'vitest';
import { fragmentFor, sharedIn } from '../../src/playground/page/link.js';
import { shellFor, typescriptFor } from '../../src/playground/page/snippets.js';
import { scratchFolder, stepwalk } from '../cli/run.js';
import { AWKWARD_KEYS, AWKWARD_TEXT, workerWith } from './support.js';

function recipeFor(text: string, path: string, strict = false, fileName = undefined) {
  const { summary, run } = workerWith(text);
  const { singular } = run(path, { strict });
  return { path, strict, singular, dialect: summary.dialect, fileName };
}

const { pick } = workerWith(AWKWARD_TEXT);
const AWKWARD_CASES = [false, true].flatMap((strict) =>
  AWKWARD_KEYS.map((_, at) => ({
    path: pick(`${100 + at}`, strict).path,
    strict,
    value: 100 + at,
  })),
);

describe('TypeScript', () => {
  function evaluate(text: string, path: string, strict = false) {
    const { code } = typescriptFor(recipeFor(text, path, strict));
    const script = transformSync(code, { loader: 'ts', format: 'cjs' }).code;
    const [, name] = /^const (\w+) =/m.exec(code);
    const data = code.includes('(data, ') ? JSON.parse(text) : undefined;
    const require = (entry: string) => ({ stepwalk: main, 'stepwalk/json': json })[entry];
    return new Function('require', 'data', 'text', `${script}; return ${name}`)(
      require,
      data,
      text,
    );
  }

  test('reads every awkward key', () => {
    for (const { path, strict, value } of AWKWARD_CASES)
      expect(evaluate(AWKWARD_TEXT, path, strict), path).toBe(value);
  });

  test('keeps quotes, backslashes and line breaks', () => {
    expect(evaluate('["\\\\\\"", "1"]', '[?@ =~ /\\d/\n|| @ == "\\\\\\""]')).toEqual(['\\"', '1']);
  });

  test.for([
    ['{"l": [{"a": 1}, {"a": 2}]}', 'l', 'from('],
    ['{"a": 1}\n{"a": 2}', '$', 'fromJson('],
  ])('gives the rows of a table on %j', async ([text, path, call]) => {
    const { code } = typescriptFor({ ...recipeFor(text, path), areRows: true });
    expect(code).toContain(call);
    const run = new Function(
      'from',
      'fromJson',
      'data',
      'text',
      `return (async () => { ${code.split('\n\n')[1]} return rows })()`,
    );
    const data = call === 'from(' && JSON.parse(text);
    expect(await run(main.from, json.fromJson, data, text)).toEqual([{ a: 1 }, { a: 2 }]);
  });

  test('reads the document as the page does', () => {
    const text = '{"id": 9007199254740993} // one\n{"id": 2}';
    expect(evaluate(text, '$[*].id', true)).toEqual([9007199254740993n, 2]);
  });
});

describe('shell', () => {
  const inShell = (script: string, cwd: string) =>
    execFileSync('sh', ['-c', script], { cwd, encoding: 'utf8' });

  test('reads every awkward key, from an awkward file', async () => {
    const cwd = scratchFolder();
    const name = "-it's $a file.json";
    writeFileSync(join(cwd, name), AWKWARD_TEXT);
    for (const { path, strict, value } of AWKWARD_CASES) {
      const { code } = shellFor(recipeFor(AWKWARD_TEXT, path, strict, name));
      const words = inShell(`stepwalk() { printf '%s\\0' "$@"; }\n${code}`, cwd).split('\0');
      const { stdout } = await stepwalk(words.slice(0, -1), '', { cwd });
      expect(stdout, code).toBe(`${value}\n`);
    }
  });

  test('reads JSON Lines with comments as one array, as the page does', () => {
    const cwd = scratchFolder();
    const text = '{"n": 1} // one\n{"n": 9007199254740993}\n[3]\n';
    writeFileSync(join(cwd, 'data.jsonl'), text);
    const { code } = shellFor(recipeFor(text, '[?@.n > 1].n'));
    const command = `stepwalk() { '${process.execPath}' '${resolve('dist/node/cli.js')}' "$@"; }`;
    expect(inShell(`${command}\n${code}`, cwd)).toBe('9007199254740993\n');
  });
});

describe('a link', () => {
  test.for(["['a&b=c#d+%41 名'].*", 'a.', ''])('holds %j and a document', (path) => {
    const shared = { path, strict: true, view: 'table', document: AWKWARD_TEXT, lines: true };
    expect(sharedIn(new URL(`file:///p.html${fragmentFor(shared)}`).hash)).toEqual(shared);
  });

  test('that is damaged gives what it can', () => {
    expect(sharedIn('#top')).toBeUndefined();
    expect(sharedIn('#path=a%&view=nothing')).toMatchObject({ path: 'a%', view: 'matches' });
  });
});
