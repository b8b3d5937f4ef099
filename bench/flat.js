// `flatten` and `unflatten`, with `arrays: 'dots'` so that every contender has the same keys.
import * as flat from 'flat';
import { flattie } from 'flattie';
import { nestie } from 'nestie';
import { flatten, unflatten } from 'stepwalk';
import { catalog, placeholder } from './support/data.js';
import { compare } from './support/measure.js';

const dots = { arrays: 'dots' };
const { users } = placeholder;
const flattenAll = {
  stepwalk: (data) => flatten(data, dots),
  flat: flat.flatten,
  flattie: (data) => flattie(data, '.', true),
};
const unflattenAll = { stepwalk: (data) => unflatten(data, dots), flat: flat.unflatten, nestie };

async function beside(work, { stepwalk, ...peers }, inputs, target) {
  const over = (run) => () => inputs.map((input) => run(input));
  const others = Object.entries(peers).map(([name, run]) => [name, over(run)]);
  await compare({
    work,
    ours: over(stepwalk),
    peers: Object.fromEntries(others),
    target,
    per: inputs.length,
  });
}

// On the catalogue flattie drops the empty arrays, and both peers turn the ids into vast sparse arrays.
const { flattie: _, ...keepingEmpty } = flattenAll;
const flatOf = flattenAll.stepwalk;

await beside('`flatten`, JSONPlaceholder whole', flattenAll, [placeholder], 1);
await beside('`flatten`, concert catalogue whole', keepingEmpty, [catalog], 1);
await beside('`flatten`, rows of one shape', flattenAll, users, 2);
await beside('`unflatten`, JSONPlaceholder whole', unflattenAll, [flatOf(placeholder)], 2);
await beside(
  "`unflatten`, the catalogue's performances",
  unflattenAll,
  [flatOf({ performances: catalog.performances })],
  2,
);
await beside('`unflatten`, rows of one shape', unflattenAll, users.map(flatOf), 2);
