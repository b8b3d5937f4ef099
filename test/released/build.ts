// Builds the released commit from the git history, with this checkout's dependencies.
import { execFileSync, spawnSync } from 'node:child_process';
import { symlinkSync } from 'node:fs';
import { join, resolve } from 'node:path';

export const RELEASE = 'e27f9c0';

export const hasRelease = () =>
  spawnSync('git', ['cat-file', '-e', `${RELEASE}^{commit}`]).status === 0;

export function buildRelease(folder) {
  execFileSync('git', ['archive', '--output', join(folder, 'release.tar'), RELEASE]);
  execFileSync('tar', ['-xf', 'release.tar'], { cwd: folder });
  symlinkSync(resolve('node_modules'), join(folder, 'node_modules'), 'junction');
  execFileSync(process.execPath, ['scripts/build.js'], { cwd: folder });
}
