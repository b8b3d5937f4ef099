// `stepwalk/jit` beside lodash, optional chaining and another engine that generates code.
import faster from 'jsonpath-faster';
import lodash from 'lodash';
import { compile } from 'stepwalk/jit';
import { compare, geometricMean } from './support/measure.js';
import { type Query, queries, warmUp } from './support/queries.js';
import { callAll, readAll, reads } from './support/reads.js';
import { report } from './support/rows.js';

const list = Object.values(reads).flat();
const compiled = callAll(list, ({ path }) => compile(path).get);
const per = list.length;

await compare({
  work: 'jit `.get`',
  ours: compiled,
  peers: { lodash: readAll(list, lodash.get) },
  per,
});
await compare({
  work: 'jit `.get`',
  ours: compiled,
  peers: { '`a?.b?.c`': callAll(list, (read) => read.byHand) },
  per,
});

const ours = ({ path, data }: Query) => {
  const { query } = compile(path);
  return () => query(data);
};
const peer =
  ({ path, data }: Query) =>
  () =>
    faster.query(data, path);
for (const prepare of [ours, peer]) warmUp(prepare);

const ratios: number[] = [];
for (const each of queries) {
  const peers = { 'jsonpath-faster': peer(each) };
  ratios.push(
    await compare({
      work: `jit \`${each.path}\``,
      isDetail: true,
      ours: ours(each),
      peers,
      byHand: each.byHand,
    }),
  );
}
report({
  work: 'jit queries, geometric mean',
  peer: 'jsonpath-faster',
  ratio: geometricMean(ratios),
});
