// Hostile and huge input on every entry point. `tsx hostile-cases.ts NAME` runs one and prints its outcome.
import {
  appendIn,
  applyPatch,
  compile,
  each,
  explain,
  extract,
  flatten,
  from,
  get,
  iterate,
  leaves,
  nodes,
  omit,
  path,
  pathSet,
  pick,
  query,
  remove,
  removeIn,
  rename,
  renameIn,
  set,
  setIn,
  unflatten,
  update,
  updateIn,
} from 'stepwalk';
import { compile as jit } from 'stepwalk/jit';
import { chain, cyclic, sharedBranches } from '../support/values.js';

const list = (length, make = (at) => at) => Array.from({ length }, (_, at) => make(at));

function drain(iterator) {
  let count = 0;
  while (!iterator.next().done) count++;
  return count;
}

const ENTRY_POINTS = {
  query,
  nodes,
  iterate: (data, where) => drain(iterate(data, where)),
  jit: (data, where) => jit(where).query(data),
  set: (data, where) => set(data, where, 0),
  updateIn: (data, where) => updateIn(data, where, (value) => value),
  removeIn,
  appendIn: (data, where) => appendIn(data, where, 0),
  renameIn: (data, where) => renameIn(data, where, (key) => `${key}2`),
  pick: (data, where) => pick(data, [where]),
  each: (data, where) => extract(data, { all: each(where) }),
  rows: (data, where) => from(data, where).orderBy('@').toArray(),
};

const union = `[${Array(200).fill(0)}]`;
const TOO_MUCH = ['max-visits', 'max-results'];

const QUERIES = {
  'chained ..*': [() => chain(300), '..*'.repeat(8), TOO_MUCH],
  'repeated unions': [() => [[[[[1]]]]], union.repeat(5), TOO_MUCH],
  'shared branches': [() => sharedBranches(60), '..*', TOO_MUCH],
  'a cycle': [cyclic, '..id', ['cycle']],
  '10,001 levels': [() => chain(10_001), '..x', ['max-depth']],
};

const wide = () => Object.fromEntries(list(50_000, (at) => [`k${at}`, at]));
const letters = (length) =>
  list(length, (at) => 'ab'[(Math.imul(at * at, 0x9e3779b1) >>> 20) & 1]).join('');

/** Each case: what to run, and the error codes or 'ok' that it may end in. */
export const CASES = {
  'nested filters': [
    () => query(chain(3000), `..[?@${'..[?@'.repeat(20)}.x${']'.repeat(21)}`),
    ['max-visits'],
  ],
  'thousands of &&': [
    () => query(list(100_000), `[?${Array(8000).fill('1==1').join('&&')}]`),
    ['max-visits'],
  ],
  'thousands of && in the jit': [
    () => jit(`[?${Array(8000).fill('@>=0').join('&&')}]`).query(list(100_000)),
    ['max-visits'],
  ],
  'a long list after in': [
    () => query(list(100_000), `[?@ in [${Array(20_000).fill(-1)}]]`),
    ['max-visits'],
  ],
  'nested counted repeats': [
    () => query(['a'], "[?match(@, '((a{99}){99}){99}')]"),
    ['pattern-size'],
  ],
  'a pattern that is never deterministic': [
    () => query([letters(1_000_000)], "[?search(@, 'a.{4000}c')]"),
    ['max-visits'],
  ],
  'patterns from the data': [
    () =>
      query(
        list(100_000, (at) => `a{9000}${at}`),
        '[?match(@, @)]',
      ),
    ['max-visits'],
  ],
  'many character classes from the data': [
    () =>
      query(
        list(20_000, (at) =>
          list(300, (more) => `[\\p{L}${String.fromCodePoint(0x10000 + at + more)}]?`).join(''),
        ),
        "[?match('ab', @)]",
      ),
    ['max-visits'],
  ],
  'one long text, many times': [
    () => query(Array(1e6).fill('a'.repeat(1e6)), '[?length(@) == 1]'),
    ['max-visits'],
  ],
  'one wide object, many times': [() => query(Array(1e6).fill(wide()), '[?@.*]'), ['max-visits']],
  'equality of shared branches': [
    () => query([[sharedBranches(60), sharedBranches(60)]], '[?@[0] == @[1]]'),
    ['max-visits'],
  ],
  'a sparse array': [() => query(new Array(4e9), '*'), ['max-visits']],
  'a copy of a sparse array': [() => setIn(new Array(4e9), '[0]', 1), TOO_MUCH],
  'a removal from a sparse array': [
    () => remove(Object.assign(new Array(4e9), { 0: 1 }), '[0]'),
    TOO_MUCH,
  ],
  'get with no match in shared branches': [() => get(sharedBranches(60), '..x'), ['max-visits']],
  'explain in shared branches': [() => explain(sharedBranches(60), 'x'), ['ok']],
  'parents in shared branches': [() => query(sharedBranches(60), '..*^'), TOO_MUCH],
  'nodes far down shared branches': [
    () => nodes(Array(1e5).fill(chain(9000)), `*${'.a'.repeat(9000)}`),
    TOO_MUCH,
  ],
  'a path set that descends shared branches': [
    () => pathSet({ all: '..*', filtered: '..[?@.a]' }).query(sharedBranches(60)),
    TOO_MUCH,
  ],
  'the nodes of a path set in shared branches': [
    () => pathSet({ all: '..*', first: '..[0]', filtered: '..[?@.a]' }).nodes(sharedBranches(60)),
    TOO_MUCH,
  ],
  'nodes under a long key': [() => nodes({ ['k'.repeat(1e6)]: list(100_000) }, '*.*'), ['ok']],
  'copies of one wide array': [() => setIn(Array(1e4).fill(list(1e6)), '[*][0]', 1), TOO_MUCH],
  'a long path created on many matches': [
    () =>
      set(
        list(100_000, () => ({})),
        `*${'.a'.repeat(9000)}`,
        1,
      ),
    TOO_MUCH,
  ],
  'many paths to omit': [() => omit(sharedBranches(20), Array(10_000).fill('..x')), ['max-visits']],
  'pruning shared branches': [
    () => remove(sharedBranches(20), '..[?@ == 1]', { prune: true }),
    ['ok', ...TOO_MUCH],
  ],
  'padding on many matches': [
    () =>
      set(
        list(1000, () => []),
        '[*][9999]',
        1,
        { force: true },
      ),
    ['max-padding'],
  ],
  'flatten of shared branches': [() => flatten(sharedBranches(60)), TOO_MUCH],
  'flatten of shallow shared branches': [() => flatten(Array(9000).fill(list(9000))), TOO_MUCH],
  'flatten under a long key': [() => flatten({ ['語'.repeat(8000)]: list(100_000) }), TOO_MUCH],
  'flatten under a very long key': [
    () => flatten({ ['k'.repeat(20_000)]: list(100_000) }),
    TOO_MUCH,
  ],
  'leaves of shared branches': [() => drain(leaves(sharedBranches(60))), ['max-visits']],
  'a patch that doubles an array': [
    () =>
      applyPatch(
        [1],
        list(100, () => ({ op: 'copy', from: '', path: '/-' })),
      ),
    ['max-results'],
  ],
  'a patch that doubles an object': [
    () =>
      applyPatch(
        {},
        list(100, (at) => ({ op: 'copy', from: '', path: `/k${at}` })),
      ),
    ['max-results'],
  ],
  'a patch that copies and changes a wide array': [
    () =>
      applyPatch(
        { l: list(1e6) },
        list(1e4, (at) =>
          at % 2
            ? { op: 'add', path: '/l/-', value: 0 }
            : { op: 'copy', from: '/l', path: `/k${at}` },
        ),
      ),
    TOO_MUCH,
  ],
  'a patch that copies a sparse array': [
    () => applyPatch({ l: new Array(4e9) }, [{ op: 'copy', from: '/l', path: '/m' }]),
    TOO_MUCH,
  ],
  'a patch of 500,000 removals from the front': [
    () =>
      applyPatch(
        list(2e6),
        list(5e5, () => ({ op: 'remove', path: '/0' })),
      ),
    ['ok'],
  ],
  'rename in 500,000 rows': [
    () =>
      rename(
        list(5e5, (id) => ({ id, name: '' })),
        '*.id',
        'key',
      ),
    ['ok'],
  ],
  'a form with many large digits': [
    () =>
      unflatten(
        list(200_000, (at) => [`k${at}[1000]`, 1]),
        { form: true },
      ),
    ['ok'],
  ],
  'a form with large digits after small ones': [
    () =>
      unflatten(
        list(400_000, (at) => [`k${at >> 1}[${(at % 2) * 1000}]`, 1]),
        { form: true },
      ),
    ['ok'],
  ],
  'a form with one key 1,000,000 times': [
    () =>
      unflatten(
        list(1e6, () => ['a[][b]', 1]),
        { form: true },
      ),
    ['ok'],
  ],
  'a form with a huge key': [
    () => unflatten({ ['[a'.repeat(2e6)]: 1, ["['a]".repeat(2e6)]: 1 }, { form: true }),
    ['max-depth'],
  ],
  'unflatten with many gaps': [
    () => unflatten(list(200_000, (at) => [`k${at}[1000]`, 1])),
    ['max-padding'],
  ],
  'unflatten with a huge key': [
    () => unflatten({ ["['".repeat(2e6)]: 1, ['[0]'.repeat(2e6)]: 1 }),
    ['max-depth'],
  ],
  'rows, each nearly too much': [
    () =>
      from(Array(1e4).fill(sharedBranches(22)))
        .where('@..x')
        .count(),
    ['max-visits'],
  ],
  'distinct shared branches': [
    () =>
      from([sharedBranches(60)])
        .distinct()
        .count(),
    ['max-visits'],
  ],
  'each inside each': [
    () =>
      extract(Array(5000).fill(Array(5000).fill(list(5000))), {
        a: each('*', { b: each('*', { c: each('*') }) }),
      }),
    TOO_MUCH,
  ],
  'a long path with a mistake': [() => compile(`[?${'@.a-1 '.repeat(10_000)}`), ['path-syntax']],
  'a bound list': [
    () => query(list(100_000), path`[?@ in ${list(100_000, () => -1)}]`),
    ['max-visits'],
  ],
  'query of 2,000,000 rows': [
    () =>
      query(
        list(2e6, (id) => ({ id })),
        '..*',
      ),
    ['ok'],
  ],
  'nodes of 2,000,000 elements': [() => nodes(list(2e6), '*'), ['ok']],
  'update of 2,000,000 elements': [() => update(list(2e6), '*', (at) => at + 1), ['ok']],
  'remove of 2,000,000 elements': [() => remove(list(2e6), '*'), ['ok']],
  'round trip of 2,000,000 elements': [() => unflatten(flatten(list(2e6))), ['ok']],
  'flatten with a leaf on each of 9,000 levels': [
    () => flatten(list(9000).reduce((a, v) => ({ v, a }), 1)),
    ['ok'],
  ],
};

for (const [what, [makeData, where, outcomes]] of Object.entries(QUERIES)) {
  for (const [name, run] of Object.entries(ENTRY_POINTS)) {
    CASES[`${name}: ${what}`] = [() => run(makeData(), where), outcomes];
  }
}

if (process.argv[1].endsWith('hostile-cases.ts')) {
  try {
    CASES[process.argv[2]][0]();
    console.log('ok');
  } catch (error) {
    console.log(error.code ?? String(error));
  }
}
