// `stepwalk/json` from bytes, beside a released build in the same process.
import { createRequire } from 'node:module';
import { resolve } from 'node:path';
import { buildRelease, isInHistory } from '../test/released/build.js';
import { documents, type Entry, JOBS, pairedRatio } from './support/json-contest.js';
import { geometricMean } from './support/measure.js';
import { folder } from './support/processes.js';
import { report } from './support/rows.js';

const RELEASE = { commit: '89a7a20', build: ['--import=tsx', 'scripts/build.ts', '--no-types'] };
const MEAN = 'From bytes beside an earlier build, geometric mean';

function contest(checkout: string, peer: string): void {
  const earlier: Entry = createRequire(resolve(checkout, 'package.json'))('stepwalk/json');
  const all = documents.flatMap(({ work, bytes }) =>
    Object.entries(JOBS).map(([name, jobFor]) => {
      const { ours } = jobFor(work);
      return { name, now: () => ours(bytes), before: () => ours(bytes, earlier), bytes };
    }),
  );
  // Both builds meet every shape before either is timed.
  for (const { now, before } of all) for (const run of [now, before]) run();
  const results = all.map(({ name, now, before, bytes }) => ({
    name,
    ratio: pairedRatio(now, before, bytes.length),
  }));
  for (const job of Object.keys(JOBS)) {
    const ratios = results.filter(({ name }) => name === job).map(({ ratio }) => ratio);
    report({ work: `From bytes: ${job}`, peer, ratio: geometricMean(ratios) });
  }
  report({ work: MEAN, peer, ratio: geometricMean(results.map(({ ratio }) => ratio)) });
}

const given = process.env.RELEASE_BUILD;
if (given || isInHistory(RELEASE.commit)) {
  if (!given) buildRelease(RELEASE, folder);
  contest(given || folder, `\`${RELEASE.commit}\``);
} else {
  const fix = 'run `git fetch --unshallow`, or set `RELEASE_BUILD` to a built checkout of it';
  report({ work: MEAN, figure: `This clone lacks \`${RELEASE.commit}\`: ${fix}` });
}
