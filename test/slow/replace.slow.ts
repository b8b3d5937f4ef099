// Follows the manual's recipe for replacing jsonpath-plus and jsonpath, in a project whose dependencies use them.
import { execFileSync } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { blocksOf } from '../support/manual.js';

const project = mkdtempSync(join(tmpdir(), 'stepwalk-replace-'));
afterAll(() => rmSync(project, { recursive: true }));

const run = (command, args, cwd = project) =>
  execFileSync(command, args, { cwd, encoding: 'utf8', stdio: 'pipe' });
const npm = (...args) =>
  run('npm', [...args, '--no-audit', '--prefer-offline', '--ignore-scripts']);
const outputOf = (...args) => JSON.parse(run(process.execPath, args));

function write(file, text) {
  mkdirSync(dirname(join(project, file)), { recursive: true });
  writeFileSync(join(project, file), text);
}

const { 'package.json': additions, ...recipe } = Object.fromEntries(
  blocksOf('docs/migrate.md')
    .filter(({ file }) => file)
    .map(({ file, text }) => [file, text]),
);

const DEPENDENTS = {
  '@stoplight/spectral-core': '1.24.1',
  '@stoplight/spectral-rulesets': '1.23.1',
  '@wmfs/json-path-input-resolver': '1.3.0',
};

/** What the project's programs print without the recipe. */
const real = {};

beforeAll(() => {
  cpSync('test/slow/replace', project, { recursive: true });
  for (const [file, text] of Object.entries(recipe)) write(file, text);
  write(
    'package.json',
    JSON.stringify({ private: true, type: 'module', dependencies: DEPENDENTS }),
  );
  const packed = run('npm', ['pack', '--ignore-scripts', '--pack-destination', project], '.');
  npm('install', `./${packed.trim().split('\n').at(-1)}`);
  real.dependents = outputOf('dependents.cjs');
  real.imports = outputOf('imports.mjs');
}, 600_000);

const BUNDLERS = {
  async esbuild(alias, input, file) {
    const { build } = await import('esbuild');
    await build({
      absWorkingDir: project,
      entryPoints: [input],
      outfile: file,
      bundle: true,
      format: 'esm',
      alias,
    });
  },
  async rolldown(alias, input, file) {
    const { build } = await import('rolldown');
    await build({ cwd: project, input, resolve: { alias }, output: { file } });
  },
};

// These come first, while the real packages are installed.
test.for(Object.keys(BUNDLERS))("%s's alias puts ours into a bundle", async (name) => {
  const source = pathToFileURL(join(project, 'alias.mjs'));
  const alias = outputOf(
    '--input-type=module',
    '-e',
    `import { alias } from '${source}'; console.log(JSON.stringify(alias))`,
  );
  await BUNDLERS[name](alias, join(project, 'imports.mjs'), join(project, `${name}.mjs`));
  expect(real.imports.errors).not.toContain('PathSyntaxError');
  expect(outputOf(`${name}.mjs`)).toEqual({
    ...real.imports,
    errors: ['PathSyntaxError', 'PathSyntaxError'],
  });
});

test('overrides give ours to every dependent, also after npm ci', { timeout: 600_000 }, () => {
  const manifest = JSON.parse(readFileSync(join(project, 'package.json'), 'utf8'));
  const { dependencies, overrides } = JSON.parse(additions);
  Object.assign(manifest.dependencies, dependencies);
  write('package.json', JSON.stringify({ ...manifest, overrides }));
  expect(real.dependents.calls).toEqual({ JSONPath: 0, query: 0, value: 0 });
  expect(real.dependents.answers.findings.length).toBeGreaterThan(10);

  for (const command of ['install', 'ci']) {
    npm(command);
    const { answers, calls } = outputOf('dependents.cjs');
    expect(answers).toEqual(real.dependents.answers);
    for (const count of Object.values(calls)) expect(count).toBeGreaterThan(0);
    expect(outputOf('imports.mjs')).toEqual({
      ...real.imports,
      errors: ['PathSyntaxError', 'PathSyntaxError'],
    });
  }

  // npm finds the tree valid, and has no copy of either package left.
  npm('ls', '--all');
  const { packages } = JSON.parse(readFileSync(join(project, 'package-lock.json'), 'utf8'));
  const copies = Object.entries(packages).filter(([place]) => /\/jsonpath(-plus)?$/.test(place));
  expect(copies.map(([, { link }]) => link)).toEqual([true, true]);
});
