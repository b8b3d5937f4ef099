// `get` with a string path.
import dlv from 'dlv';
import lodash from 'lodash';
import { get } from 'stepwalk';
import { compare } from './support/measure.js';
import { callAll, readAll, reads } from './support/reads.js';

for (const list of Object.values(reads))
  for (const read of [get, lodash.get, dlv]) readAll(list, read)();

for (const [document, list] of Object.entries(reads)) {
  await compare({
    work: `\`get\`, ${document}`,
    ours: readAll(list, get),
    peers: { lodash: readAll(list, lodash.get), dlv: readAll(list, dlv) },
    byHand: callAll(list, (read) => read.byHand),
    per: list.length,
  });
}
