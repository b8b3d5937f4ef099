// Builds a released commit from the git history, with this checkout's dependencies.
import { execFileSync, spawnSync } from 'node:child_process';
import { symlinkSync } from 'node:fs';
import { join, resolve } from 'node:path';

export const isInHistory = (commit: string) =>
  spawnSync('git', ['cat-file', '-e', `${commit}^{commit}`]).status === 0;

/** `build` holds Node's arguments for the release's own build script. */
export function buildRelease(
  { commit, build }: { commit: string; build: string[] },
  folder: string,
) {
  execFileSync('git', ['archive', '--output', join(folder, 'release.tar'), commit]);
  execFileSync('tar', ['-xf', 'release.tar'], { cwd: folder });
  symlinkSync(resolve('node_modules'), join(folder, 'node_modules'), 'junction');
  execFileSync(process.execPath, build, { cwd: folder });
}
