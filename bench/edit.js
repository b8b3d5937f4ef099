// `set` and `setIn` on plain paths.

import lodash from 'lodash';
import fp from 'lodash/fp.js';
import { has, set, setIn } from 'stepwalk';
import { compare } from './support/measure.js';
import { reads } from './support/reads.js';

// Copying a list of thousands costs both sides the same, and would drown the rest.
const edits = Object.values(reads)
  .flat()
  .filter(({ data, path }) => has(data, path) && !data.users && !data.events);

function editAll(edit) {
  const own = structuredClone(edits.map(({ data }) => data));
  return () => edits.map(({ path }, at) => edit(own[at], path, at));
}

await compare({
  work: '`set`',
  ours: editAll(set),
  peers: { lodash: editAll(lodash.set) },
  target: 1.5,
  per: edits.length,
});
await compare({
  work: '`setIn`',
  ours: editAll(setIn),
  peers: { 'lodash/fp': editAll((data, path, value) => fp.set(path, value, data)) },
  target: 1.5,
  per: edits.length,
});
