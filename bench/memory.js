// What reads allocate and what the cache keeps. Needs --expose-gc, which bench/run.js passes.
import { get, query } from 'stepwalk';
import { placeholder } from './support/data.js';
import { report } from './support/measure.js';
import { readAll, reads } from './support/reads.js';

const heap = () => process.memoryUsage().heapUsed;

function settledHeap() {
  globalThis.gc();
  return heap();
}

/** Bytes that a call allocates. The work is too small to start a collection, which would hide some. */
function allocatedBy(run, calls) {
  for (let call = 0; call < 200 * calls; call++) run();
  const rounds = Array.from({ length: 5 }, () => {
    const before = settledHeap();
    for (let call = 0; call < calls; call++) run();
    return (heap() - before) / calls;
  });
  return Math.min(...rounds);
}

const list = Object.values(reads).flat();
const perGet = allocatedBy(readAll(list, get), 200) / list.length;
report({
  work: 'Allocated by a cached plain `get`',
  figure: `${perGet.toFixed(1)} bytes`,
  goal: 'none',
  met: perGet < 0.5,
});

const perMatch =
  allocatedBy(() => query(placeholder, 'photos[*].title'), 10) / placeholder.photos.length;
report({
  work: 'Allocated by `query`, per match',
  figure: `${perMatch.toFixed(1)} bytes`,
  goal: 'no locations (56 bytes each)',
  met: perMatch < 56,
});

const start = settledHeap();
const grown = [];
for (let count = 1; count <= 1_000_000; count++) {
  get(placeholder, count % 10 === 0 ? `users[?@.id == ${count}].name` : `users.u${count}.name`);
  // An odd interval, so that the samples meet the cache at different fillings.
  if (count % 33_333 === 0) grown.push((settledHeap() - start) / 1e6);
}
const [early, late] = [grown.slice(0, 15), grown.slice(15)].map((half) => Math.max(...half));
report({
  work: 'Heap growth over a million one-off paths, peak of each half',
  figure: `${early.toFixed(1)} MB, ${late.toFixed(1)} MB`,
  goal: 'level',
  met: late < early + 1,
});
