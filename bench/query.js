// The interpreter on wildcards, slices, filters and descendants.
import { compile } from 'json-p3';
import { JSONPath } from 'jsonpath-plus';
import { query as rfc9535 } from 'jsonpath-rfc9535';
import { query } from 'stepwalk';
import { compare, geometricMean, report } from './support/measure.js';
import { queries, warmUp } from './support/queries.js';

const ours =
  ({ path, data }) =>
  () =>
    query(data, path);
const peers = {
  'json-p3': ({ path, data }) => {
    const compiled = compile(path);
    return () => compiled.query(data).values();
  },
  'jsonpath-rfc9535':
    ({ path, data }) =>
    () =>
      rfc9535(data, path),
  'jsonpath-plus':
    ({ path, data }) =>
    () =>
      JSONPath({ path, json: data }),
};

for (const prepare of [ours, ...Object.values(peers)]) warmUp(prepare);

const ratios = [];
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
    target: 3,
  });
  ratios.push(ratio);
}
report({
  work: 'Queries, geometric mean',
  peer: 'the fastest at each',
  ratio: geometricMean(ratios),
  target: 6,
});
