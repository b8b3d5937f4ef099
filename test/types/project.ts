// A user's TypeScript project outside the checkout, with the built package installed in it.
import { execFileSync, spawnSync } from 'node:child_process';
import {
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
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
  /** The packages of the checkout that can be imported besides stepwalk. */
  packages?: string[];
  /** Packages to install, such as `vitest@5`. This needs the network. */
  fromRegistry?: string[];
}

export function createProject({ files, packages = [], fromRegistry = [] }: Contents) {
  const folder = mkdtempSync(join(tmpdir(), 'stepwalk-'));
  for (const [name, text] of Object.entries({ 'package.json': '{ "type": "module" }', ...files }))
    writeFileSync(join(folder, name), text);
  // This comes first, since npm removes the packages that it did not install.
  if (fromRegistry.length > 0)
    execFileSync('npm', ['install', '--no-audit', ...fromRegistry], { cwd: folder, stdio: 'pipe' });
  // A copy, since through a link the declarations could import every package of the checkout.
  for (const part of ['package.json', 'dist/node'])
    cpSync(join(ROOT, part), join(folder, 'node_modules/stepwalk', part), { recursive: true });
  for (const name of packages) {
    const link = join(folder, 'node_modules', name);
    mkdirSync(dirname(link), { recursive: true });
    symlinkSync(join(ROOT, 'node_modules', name), link, 'junction');
  }

  /** Runs a tool's script in the project. The tool is the project's own, or else the checkout's. */
  function run(script: string, ...flags: string[]) {
    const own = join(folder, 'node_modules', script);
    const command = [existsSync(own) ? own : join(ROOT, 'node_modules', script), ...flags];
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

  return { folder, run, compile, remove: () => rmSync(folder, { recursive: true }) };
}
