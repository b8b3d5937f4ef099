// Everyday calls on records of mixed shapes, each beside lodash and es-toolkit or another peer.
import * as toolkit from 'es-toolkit/compat';
import { flattie } from 'flattie';
import { query as jsonP3 } from 'json-p3';
import { JSONPath } from 'jsonpath-plus';
import { paths as rfcPaths } from 'jsonpath-rfc9535';
import lodash from 'lodash';
import fp from 'lodash/fp.js';
import * as ours from 'stepwalk';
import { compare } from './support/measure.js';
import { type Mixed, mixed, overRows, type Row } from './support/mixed.js';

/** lodash and es-toolkit have the same functions. */
type Library = Pick<
  typeof lodash,
  | 'get'
  | 'has'
  | 'set'
  | 'update'
  | 'unset'
  | 'pick'
  | 'omit'
  | 'groupBy'
  | 'orderBy'
  | 'uniqBy'
  | 'sumBy'
  | 'maxBy'
>;
type Call = (row: Row, at: number) => unknown;

const ONLY = new RegExp(process.env.ONLY ?? '');

async function measure({ name, rows, fields, text, conditions }: Mixed) {
  const texts = fields.map((keys) => keys.join('.'));
  const [first, second, third] = texts as [string, string, string];
  const [head, last] = fields[1] as [string, string];
  const [names, document] = [texts.filter((path) => !/\.\d/.test(path)).concat('type'), { rows }];

  /** With `edits`, each contender gets its own copy of the rows, and it is they that must agree. */
  async function beside(work: string, call: Call, peers: Record<string, Call>, edits = false) {
    if (!ONLY.test(work)) return;
    const over = (use: Call) => {
      const own = edits ? structuredClone(rows) : rows;
      const run = overRows(own, use);
      return edits ? () => run() && own : run;
    };
    const others = Object.entries(peers).map(([peer, use]) => [peer, over(use)]);
    await compare({
      work: `${work}, ${name}`,
      ours: over(call),
      peers: Object.fromEntries(others),
      per: rows.length,
      showsAll: true,
    });
  }
  const both = (make: (library: Library) => Call) => ({
    lodash: make(lodash),
    'es-toolkit': make(toolkit as unknown as Library),
  });
  async function whole(work: string, call: () => unknown, peers: Record<string, () => unknown>) {
    if (ONLY.test(work))
      await compare({ work: `${work}, ${name}`, ours: call, peers, showsAll: true });
  }
  const bothWhole = (make: (library: Library) => unknown) => ({
    lodash: () => make(lodash),
    'es-toolkit': () => make(toolkit as unknown as Library),
  });

  const { get, has, set, setIn, update, remove, pick, omit, extract, flatten, from, path } = ours;
  await beside(
    '`get`',
    (row, at) => get(row, texts[at % 3] as string),
    both((_) => (row, at) => _.get(row, texts[at % 3] as string)),
  );
  await beside(
    '`has`',
    (row) => has(row, second),
    both((_) => (row) => _.has(row, second)),
  );
  await beside(
    '`get`, a key array',
    (row) => get(row, [head, last]),
    both((_) => (row) => _.get(row, [head, last])),
  );
  const unseen = (read: (row: Row, path: string) => unknown): Call => {
    let count = 0;
    return (row) => read(row, `${head}.id${count++}.${last}`);
  };
  await beside(
    '`get`, a new path',
    unseen(get),
    both((_) => unseen(_.get)),
  );
  await beside(
    '`get`, a template',
    (_, at) => get(document, path`rows[${at}][${head}]`),
    both((_) => (_row, at) => _.get(document, ['rows', at, head])),
  );
  await beside(
    '`extract`, a spec in the call',
    (row) => extract(row, { a: first, b: second, c: third }),
    both((_) => (row) => ({ a: _.get(row, first), b: _.get(row, second), c: _.get(row, third) })),
  );

  await beside(
    '`set`',
    (row, at) => set(row, 'seen.at', at),
    both((_) => (row, at) => _.set(row, 'seen.at', at)),
    true,
  );
  await beside(
    '`set`, a key array',
    (row, at) => set(row, ['seen', head], at),
    both((_) => (row, at) => _.set(row, ['seen', head], at)),
    true,
  );
  await beside(
    '`set`, a key array that creates its levels',
    (_, at) => set({}, [first, head, 'seen'], at),
    both((_) => (_row, at) => _.set({}, [first, head, 'seen'], at)),
  );
  await beside('`setIn`', (row, at) => setIn(row, 'seen.at', at), {
    'lodash/fp': (row, at) => fp.set('seen.at', at, row),
  });
  await beside(
    '`update`',
    (row) => update(row, 'seen.at', String),
    both((_) => (row) => _.update(row, 'seen.at', String)),
    true,
  );
  // The member is put back each time, so that there is one to remove.
  const refilled = (row: Row) => {
    row.seen ??= {};
    row.seen.at = 1;
    return row;
  };
  await beside(
    '`remove`',
    (row) => remove(refilled(row), 'seen.at'),
    both((_) => (row) => _.unset(refilled(row), 'seen.at')),
    true,
  );
  await beside(
    '`pick`',
    (row) => pick(row, names),
    both((_) => (row) => _.pick(row, names)),
  );
  const tops = [first, head, 'type'];
  await beside(
    '`omit`',
    (row) => omit(row, tops),
    both((_) => (row) => _.omit(row, tops)),
  );

  await whole(
    '`orderBy`',
    () => from(rows).orderBy('sender.id').orderBy('order').toArray(),
    bothWhole((_) => _.orderBy(rows, ['sender.id', 'order'])),
  );
  await whole(
    '`distinct`',
    () => from(rows).distinct(second).toArray(),
    bothWhole((_) => _.uniqBy(rows, second)),
  );
  await whole(
    '`groupBy`',
    () => from(rows).groupBy(second).size,
    bothWhole((_) => Object.keys(_.groupBy(rows, second)).length),
  );
  const number = name === 'emoji' ? 'order' : 'sender.id';
  await whole(
    '`sum`',
    () => from(rows).sum(number),
    bothWhole((_) => _.sumBy(rows, number)),
  );
  await whole(
    '`maxBy`',
    () => from(rows).maxBy(number),
    bothWhole((_) => _.maxBy(rows, number)),
  );

  const each = `$.rows[*].${text}`;
  await whole('`nodes`, each `.path`', () => ours.nodes(document, each).map((node) => node.path), {
    'jsonpath-rfc9535': () => rfcPaths(document, each),
  });
  const filter = `$.rows[?(${conditions[0]?.[0]})].${first}`;
  await whole('`query`, a filter', () => ours.query(document, filter), {
    'json-p3': () => jsonP3(filter, document).values(),
    'jsonpath-plus': () => JSONPath({ path: filter, json: document }),
  });
  const search = `$.rows[?search(@.${text}, '[0-9]{3}')]`;
  await whole('`search`', () => ours.query(document, search), {
    'json-p3': () => jsonP3(search, document).values(),
  });
  const word = `$.rows[?search(@.${text}, '${name === 'emoji' ? '笑顔' : 'avatars'}')]`;
  await whole('`search` for a word', () => ours.query(document, word), {
    'json-p3': () => jsonP3(word, document).values(),
  });

  // flattie drops empty containers and quotes no key, so the rows have no such container or key.
  const tamed = (_: string, value: unknown) => {
    if (typeof value !== 'object' || value === null) return value;
    if (lodash.isEmpty(value)) return 0;
    return Array.isArray(value)
      ? value
      : lodash.mapKeys(value, (_, key) => key.replace(/\W/g, 'x'));
  };
  const full: Row[] = JSON.parse(JSON.stringify(rows, tamed));
  const dots = { arrays: 'dots' } as const;
  await beside('`flatten`, each row', (_, at) => flatten(full[at], dots), {
    flattie: (_, at) => flattie(full[at], '.', true),
  });
  await whole('`flatten`, all rows', () => flatten(full, dots), {
    flattie: () => flattie(full, '.', true),
  });
}

for (const records of mixed) await measure(records);
