// Released builds, for the suites that run one beside today's code in the same process.
import { mkdirSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join, resolve } from 'node:path';
import { buildRelease, isInHistory } from '../../test/released/build.js';
import { folder } from './processes.js';
import { report } from './rows.js';

/** Node's arguments for each release's build script, and the variable that names a built checkout of it. */
const RELEASES = {
  e27f9c0: { build: ['scripts/build.js'], variable: 'FIRST_RELEASE_BUILD' },
  '89a7a20': {
    build: ['--import=tsx', 'scripts/build.ts', '--no-types'],
    variable: 'RELEASE_BUILD',
  },
};

/** An entry of a release. Where that cannot be had, it reports why under `work` and gives `undefined`. */
export function releasedEntry<Entry>(
  commit: keyof typeof RELEASES,
  entry: string,
  work: string,
): Entry | undefined {
  const { build, variable } = RELEASES[commit];
  let checkout = process.env[variable];
  if (!checkout) {
    if (!isInHistory(commit)) {
      const fix = `run \`git fetch --unshallow\`, or set \`${variable}\` to a built checkout of it`;
      report({ work, figure: `This clone lacks \`${commit}\`: ${fix}` });
      return undefined;
    }
    checkout = join(folder, commit);
    mkdirSync(checkout);
    buildRelease({ commit, build }, checkout);
  }
  return createRequire(resolve(checkout, 'package.json'))(entry);
}
