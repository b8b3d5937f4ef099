// Filters and `..name` beside released builds in the same process, and `nodes` beside `query`.
import * as current from 'stepwalk';
import { catalog, loadWebhooks, placeholder } from './support/data.js';
import { compare, geometricMean } from './support/measure.js';
import { mixed } from './support/mixed.js';
import { releasedEntry } from './support/releases.js';
import { report } from './support/rows.js';

type Entry = typeof current;
type Jobs = Record<string, (entry: Entry) => unknown>;

const conditions = [
  { rows: placeholder.photos, condition: '@.albumId == 7' },
  ...mixed.flatMap(({ rows, conditions }) =>
    conditions.map(([condition]) => ({ rows, condition })),
  ),
];
const descents: [string, object][] = [
  ['..email', placeholder],
  ['..areaId', catalog],
  ['..login', loadWebhooks()],
];

const filters: Jobs = {};
for (const { rows, condition } of conditions) {
  const path = `[?${condition}]`;
  filters[`\`${path}\``] = ({ query }) => query(rows, path);
  filters[`\`where('${condition}')\``] = ({ from }) => from(rows).where(condition).toArray();
}
const queries: Jobs = {};
for (const [path, data] of descents) queries[`\`${path}\``] = ({ query }) => query(data, path);

async function beside(commit: 'e27f9c0' | '89a7a20', kind: string, jobs: Jobs): Promise<void> {
  const mean = `${kind} beside an earlier build, geometric mean`;
  const earlier = releasedEntry<Entry>(commit, 'stepwalk', mean);
  if (!earlier) return;
  const peer = `\`${commit}\``;
  // Both builds meet every path and shape before either is timed.
  for (let round = 0; round < 20; round++)
    for (const job of Object.values({ ...filters, ...queries })) [current, earlier].forEach(job);
  const ratios: number[] = [];
  for (const [work, job] of Object.entries(jobs))
    ratios.push(
      await compare({ work, ours: () => job(current), peers: { [peer]: () => job(earlier) } }),
    );
  report({ work: mean, peer, ratio: geometricMean(ratios) });
}

await beside('89a7a20', 'Filters', filters);
await beside('e27f9c0', '`..name`', queries);

for (const [path, data] of descents) {
  await compare<unknown[]>({
    work: `\`nodes\` of \`${path}\``,
    ours: () => current.nodes(data, path),
    peers: { '`query`': () => current.query(data, path) },
    normalise: (matches) => matches.map((match) => (match as current.PathNode).value ?? match),
  });
}
