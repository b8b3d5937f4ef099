// Generated code on records of mixed shapes: paths from `stepwalk/jit`, and ordinary calls after `accelerate`.
import { compile as jsonP3 } from 'json-p3';
import faster from 'jsonpath-faster';
import { JSONPath } from 'jsonpath-plus';
import { query as rfc9535 } from 'jsonpath-rfc9535';
import lodash from 'lodash';
import { extractor, from, get, query } from 'stepwalk';
import { accelerate, compile } from 'stepwalk/jit';
import { compare, geometricMean } from './support/measure.js';
import { mixed, overRows } from './support/mixed.js';
import { queries } from './support/queries.js';
import { report } from './support/rows.js';

const filterRatios: number[] = [];
for (const { name, rows, fields, conditions } of mixed) {
  const document = { rows };
  const texts = fields.map((keys) => keys.join('.'));
  const getters = texts.map((text) => compile(text).get);
  await compare({
    work: `jit \`.get\`, ${name}`,
    ours: overRows(rows, (row, at) => getters[at % 3]?.(row)),
    peers: { lodash: overRows(rows, (row, at) => lodash.get(row, texts[at % 3] as string)) },
    per: rows.length,
  });
  for (const [condition] of conditions) {
    const text = `$.rows[?(${condition})].${texts[0]}`;
    const path = compile(text);
    const peers = { 'jsonpath-faster': () => faster.query(document, text) };
    filterRatios.push(
      await compare({
        work: `jit \`${condition}\`, ${name}`,
        isDetail: true,
        ours: () => query(document, path),
        peers,
      }),
    );
  }
}
report({
  work: 'jit filters on mixed shapes, geometric mean',
  peer: 'jsonpath-faster',
  ratio: geometricMean(filterRatios),
});

accelerate();
const warm = <Run extends () => unknown>(run: Run) => {
  for (let round = 0; round < 100; round++) run();
  return run;
};
const mixedQueries = mixed.flatMap(({ rows, text, conditions }) =>
  [`$.rows[*].${text}`, `$.rows[?(${conditions[0]?.[0]})]`].map((path) => ({
    path,
    data: { rows },
  })),
);
const queryRatios: number[] = [];
for (const { path, data } of [...queries, ...mixedQueries]) {
  const json = data as Parameters<typeof rfc9535>[0] & object;
  const p3 = jsonP3(path);
  const peers = {
    'json-p3': () => p3.query(json).values(),
    'jsonpath-rfc9535': () => rfc9535(json, path),
    'jsonpath-plus': (): unknown[] => JSONPath({ path, json }),
  };
  const ours = warm(() => query(data, path));
  // The peers give the matches of `..` in different orders.
  const normalise = (matches: unknown[]) => matches.map((match) => JSON.stringify(match)).sort();
  queryRatios.push(await compare({ work: path, ours, peers, normalise, isReported: false }));
}
report({
  work: '`accelerate`: twelve queries, geometric mean',
  peer: 'the fastest for each',
  ratio: geometricMean(queryRatios),
});

for (const { name, rows, fields, conditions } of mixed) {
  const [a, b, c] = fields.map((keys) => keys.join('.')) as [string, string, string];
  await compare({
    work: `\`accelerate\`: \`get\`, ${name}`,
    ours: warm(overRows(rows, (row) => get(row, b))),
    peers: { lodash: overRows(rows, (row) => lodash.get(row, b)) },
    per: rows.length,
  });
  await compare({
    work: `\`accelerate\`: \`extractor\`, ${name}`,
    ours: warm(overRows(rows, extractor({ a, b, c }))),
    peers: {
      'three lodash `get`': overRows(rows, (row) => ({
        a: lodash.get(row, a),
        b: lodash.get(row, b),
        c: lodash.get(row, c),
      })),
    },
    per: rows.length,
  });
  for (const [condition, passes] of conditions) {
    await compare({
      work: `\`accelerate\`: \`where\` \`${condition}\`, ${name}`,
      ours: warm(() => from(rows).where(condition).toArray()),
      peers: { 'lodash, a function': () => lodash.filter(rows, passes) },
    });
  }
}
