// `stepwalk/json` from bytes, beside a released build in the same process.
import { documents, type Entry, JOBS, pairedRatio } from './support/json-contest.js';
import { geometricMean } from './support/measure.js';
import { releasedEntry } from './support/releases.js';
import { report } from './support/rows.js';

const MEAN = 'From bytes beside an earlier build, geometric mean';

function contest(earlier: Entry, peer: string): void {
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

const released = releasedEntry<Entry>('89a7a20', 'stepwalk/json', MEAN);
if (released) contest(released, '`89a7a20`');
