// A user's TypeScript project outside the checkout, with the built package installed in it.
import { spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { ROOT } from '../support/root.js';

/** The packages of the oldest and the newest supported TypeScript. */
export const COMPILERS = ['typescript', 'typescript-latest'];

const DEFAULTS = {
  target: 'ES2022',
  lib: ['ES2023'],
  module: 'NodeNext',
  types: [],
  strict: true,
  noEmit: true,
};

interface Contents {
  /** File names and their texts. */
  files: Record<string, string>;
  /** What can be imported besides stepwalk. */
  packages?: string[];
}

export function createProject({ files, packages = [] }: Contents) {
  const folder = mkdtempSync(join(tmpdir(), 'stepwalk-'));
  // A copy, since from a link the declarations would reach every package of the checkout.
  for (const part of ['package.json', 'dist/node'])
    cpSync(join(ROOT, part), join(folder, 'node_modules/stepwalk', part), { recursive: true });
  for (const name of packages) {
    const link = join(folder, 'node_modules', name);
    mkdirSync(dirname(link), { recursive: true });
    symlinkSync(join(ROOT, 'node_modules', name), link, 'junction');
  }
  for (const [name, text] of Object.entries({ 'package.json': '{ "type": "module" }', ...files }))
    writeFileSync(join(folder, name), text);

  /** Runs a script of an installed tool in the project. */
  function run(script: string, ...flags: string[]) {
    const command = [join(ROOT, 'node_modules', script), ...flags];
    const { status, stdout, stderr } = spawnSync(process.execPath, command, {
      cwd: folder,
      encoding: 'utf8',
    });
    return { status, output: stdout + stderr };
  }

  function compile(compiler: string, options: object = {}, include = ['*']) {
    const config = { compilerOptions: { ...DEFAULTS, ...options }, include };
    writeFileSync(join(folder, 'tsconfig.json'), JSON.stringify(config));
    return run(`${compiler}/bin/tsc`, '--pretty', 'false');
  }

  return { run, compile, remove: () => rmSync(folder, { recursive: true }) };
}
