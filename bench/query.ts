// The interpreter on wildcards, slices, filters and descendants.
import { compile, type JSONValue } from 'json-p3';
import { JSONPath } from 'jsonpath-plus';
import { type JsonValue, query as rfc9535 } from 'jsonpath-rfc9535';
import { query } from 'stepwalk';
import { compare, geometricMean } from './support/measure.js';
import { type Query, queries, warmUp } from './support/queries.js';
import { report } from './support/rows.js';

const ours =
  ({ path, data }: Query) =>
  () =>
    query(data, path);
const peers = {
  'json-p3': ({ path, data }: Query) => {
    const compiled = compile(path);
    return () => compiled.query(data as JSONValue).values();
  },
  'jsonpath-rfc9535':
    ({ path, data }: Query) =>
    () =>
      rfc9535(data as JsonValue, path),
  'jsonpath-plus':
    ({ path, data }: Query) =>
    () =>
      JSONPath<unknown[]>({ path, json: data }),
};

for (const prepare of [ours, ...Object.values(peers)]) warmUp(prepare);

const ratios: number[] = [];
for (const each of queries) {
  const ratio = await compare({
    work: `\`${each.path}\``,
    ours: ours(each),
    peers: Object.fromEntries(
      Object.entries(peers).map(([name, prepare]) => [name, prepare(each)]),
    ),
    byHand: each.byHand,
    // RFC 9535 leaves the order of descendants open.
    normalise: (values) => (each.path.includes('..') ? values.toSorted() : values),
  });
  ratios.push(ratio);
}
report({
  work: 'Queries, geometric mean',
  peer: 'the fastest at each',
  ratio: geometricMean(ratios),
});
