// `flatten` and `unflatten`, with `arrays: 'dots'` so that every contender has the same keys.
import * as flat from 'flat';
import { flattie } from 'flattie';
import { nestie } from 'nestie';
import { flatten, unflatten } from 'stepwalk';
import { catalog, placeholder } from './support/data.js';
import { compare } from './support/measure.js';

type Data = Record<string, unknown>;
type Convert = (data: Data) => unknown;
type Contenders = Record<string, Convert> & { stepwalk: Convert };

const dots = { arrays: 'dots' } as const;
const { users } = placeholder;
const flattenAll = {
  stepwalk: (data: Data) => flatten(data, dots),
  flat: flat.flatten,
  flattie: (data: Data) => flattie(data, '.', true),
};
const unflattenAll = {
  stepwalk: (data: Data) => unflatten(data, dots),
  flat: flat.unflatten,
  nestie,
};

async function beside(work: string, { stepwalk, ...peers }: Contenders, inputs: Data[]) {
  const over = (run: Convert) => () => inputs.map((input) => run(input));
  const others = Object.entries(peers).map(([name, run]) => [name, over(run)]);
  await compare({
    work,
    ours: over(stepwalk),
    peers: Object.fromEntries(others),
    per: inputs.length,
  });
}

// On the catalogue flattie drops the empty arrays, and both peers turn the ids into vast sparse arrays.
const { flattie: _, ...keepingEmpty } = flattenAll;
const flatOf = flattenAll.stepwalk;

await beside('`flatten`, JSONPlaceholder whole', flattenAll, [placeholder]);
await beside('`flatten`, concert catalogue whole', keepingEmpty, [catalog]);
await beside('`flatten`, rows of one shape', flattenAll, users);
await beside('`unflatten`, JSONPlaceholder whole', unflattenAll, [flatOf(placeholder)]);
await beside("`unflatten`, the catalogue's performances", unflattenAll, [
  flatOf({ performances: catalog.performances }),
]);
await beside('`unflatten`, rows of one shape', unflattenAll, users.map(flatOf));
