// `JSONPath` from `stepwalk/migrate` beside jsonpath-plus. Both get the same call, with the path as text.
import { JSONPath as Theirs } from 'jsonpath-plus';
import { JSONPath } from 'stepwalk/migrate';
import { placeholder } from './support/data.js';
import { compare, geometricMean } from './support/measure.js';
import { queries, warmUp } from './support/queries.js';
import { report } from './support/rows.js';

type Call = (options: { path: string; json: object; [option: string]: unknown }) => unknown;

const contest = (work: string, run: (call: Call) => unknown, isDetail = false) =>
  compare({
    work,
    isDetail,
    ours: () => run(JSONPath),
    peers: { 'jsonpath-plus': () => run(Theirs) },
  });

const VARIANTS = {
  "`resultType: 'all'`": { resultType: 'all' },
  'a callback': { callback() {} },
};

for (const call of [JSONPath, Theirs] as Call[])
  for (const options of [{}, ...Object.values(VARIANTS)])
    warmUp(
      ({ path, data }) =>
        () =>
          call({ path, json: data, ...options }),
    );

const ratios: number[] = [];
for (const { path, data } of queries)
  ratios.push(await contest(`\`${path}\``, (call) => call({ path, json: data }), true));
report({ work: 'Queries, at worst', peer: 'jsonpath-plus', ratio: Math.min(...ratios) });
report({ work: 'Queries, geometric mean', peer: 'jsonpath-plus', ratio: geometricMean(ratios) });

for (const [name, options] of Object.entries(VARIANTS))
  await contest(`All of them with ${name}`, (call) =>
    queries.map(({ path, data }) => call({ path, json: data, ...options })),
  );

const { users } = placeholder;
await contest('One value from each of ten users, with `wrap: false`', (call) =>
  users.map((json) => call({ path: '$.address.geo.lat', json, wrap: false })),
);
await contest('A filter with another sandbox for each of ten users', (call) =>
  users.map((_, id) => call({ path: '$[?(@.id === id)].name', json: users, sandbox: { id } })),
);
