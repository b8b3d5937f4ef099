// `set` and `setIn` on plain paths.
import lodash from 'lodash';
import fp from 'lodash/fp.js';
import { has, set, setIn } from 'stepwalk';
import { compare } from './support/measure.js';
import { reads } from './support/reads.js';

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
