// `stepwalk/json` where there is no WebAssembly.
import { ratiosOfAll } from './support/json-contest.js';
import { geometricMean } from './support/measure.js';
import { report } from './support/rows.js';

// The sieve loads its core on first use, which is still to come.
Reflect.deleteProperty(globalThis, 'WebAssembly');

report({
  work: 'From bytes without WebAssembly, geometric mean',
  peer: '`JSON.parse`',
  ratio: geometricMean(ratiosOfAll('bytes').map(({ ratio }) => ratio)),
});
