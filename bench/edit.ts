// `set` and `setIn` on plain paths, and `applyPatch`.
import { deepStrictEqual } from 'node:assert';
import jsonPatch, { type Operation } from 'fast-json-patch';
import lodash from 'lodash';
import fp from 'lodash/fp.js';
import { applyPatch, has, type PatchOperation, set, setIn } from 'stepwalk';
import { placeholder } from './support/data.js';
import { compare, duration, inTurns, ROUNDS } from './support/measure.js';
import { reads } from './support/reads.js';
import { report } from './support/rows.js';

// Whole documents are left out. Copying their long lists costs both sides the same, and would hide
// every other difference.
const edits = Object.values(reads)
  .flat()
  .filter(({ data, path }) => has(data, path) && !('users' in data) && !('events' in data));

function editAll(edit: (data: object, path: string, value: number) => unknown) {
  const own = structuredClone(edits.map(({ data }) => data));
  return () => edits.map(({ path }, at) => edit(own[at] as object, path, at));
}

await compare({
  work: '`set`',
  ours: editAll(set),
  peers: { lodash: editAll(lodash.set) },
  per: edits.length,
});
await compare({
  work: '`setIn`',
  ours: editAll(setIn),
  peers: { 'lodash/fp': editAll((data, path, value) => fp.set(path, value, data)) },
  per: edits.length,
});

const byPeer = (data: object, patch: PatchOperation[]) =>
  jsonPatch.applyPatch(data, patch as Operation[], false, false).newDocument;

const TEN: PatchOperation[] = [
  { op: 'test', path: '/users/0/id', value: 1 },
  { op: 'replace', path: '/users/0/address/geo/lat', value: '0' },
  { op: 'add', path: '/users/1/tags', value: ['new'] },
  { op: 'add', path: '/users/1/tags/-', value: 'newer' },
  { op: 'remove', path: '/users/2/company/bs' },
  { op: 'move', from: '/users/3/phone', path: '/users/3/mobile' },
  { op: 'copy', from: '/users/4/address', path: '/users/5/address' },
  { op: 'add', path: '/users/0', value: { id: 0 } },
  { op: 'replace', path: '/users/7/name', value: 'Ada' },
  { op: 'remove', path: '/users/9' },
];
// The peer copies the whole document, so the ratio grows with its size.
for (const [name, data] of Object.entries({
  'all of jsonplaceholder': placeholder,
  'its ten users': { users: placeholder.users },
})) {
  await compare<object>({
    work: `\`applyPatch\`, ten operations on ${name}`,
    ours: () => applyPatch(data, TEN),
    peers: { 'fast-json-patch': () => byPeer(data, TEN) },
  });
}

/** Operations on an array and an object that each have as many children as the patch has operations. */
const LONG_PATCHES: Record<string, (at: number, count: number) => PatchOperation> = {
  'on members': (at) =>
    at % 2
      ? { op: 'move', from: `/byId/k${at}`, path: `/byId/m${at}` }
      : { op: 'replace', path: `/list/${at}/id`, value: 0 },
  'at the front of an array': (at) =>
    at % 3 ? { op: 'remove', path: '/list/0' } : { op: 'add', path: '/list/0', value: at },
  'all over an array': (at, count) => ({
    op: 'move',
    from: `/list/${(at * 7919) % count}`,
    path: `/list/${at}`,
  }),
};

for (const [name, operationAt] of Object.entries(LONG_PATCHES)) {
  const timer = (count: number) => {
    const list = Array.from({ length: count }, (_, id) => ({ id }));
    const data = { list, byId: Object.fromEntries(list.map(({ id }) => [`k${id}`, id])) };
    const patch = list.map(({ id }) => operationAt(id, count));
    deepStrictEqual(applyPatch(data, patch), byPeer(data, patch));
    return () => {
      const start = performance.now();
      applyPatch(data, patch);
      return (performance.now() - start) / 1000;
    };
  };
  const [short, long] = inTurns(ROUNDS, timer(10_000), timer(100_000));
  report({
    work: `\`applyPatch\`, from 10,000 operations to 100,000 ${name}`,
    figure: `time ×${(long / short).toFixed(1)}, to ${duration(long)}`,
  });
}
