// What reads allocate and what the cache keeps.
import { get, query, toKeys } from 'stepwalk';
import { placeholder } from './support/data.js';
import { collectGarbage } from './support/heap.js';
import { readAll, reads } from './support/reads.js';
import { report } from './support/rows.js';

const heap = () => process.memoryUsage().heapUsed;

function settledHeap() {
  collectGarbage();
  return heap();
}

/** Bytes that a call allocates. Keep `calls` small: a garbage collection would hide some bytes. */
function allocatedBy(run: () => unknown, calls: number): number {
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
});

const keyLists = new Map(list.map(({ path }) => [path, toKeys(path)]));
const byKeys = readAll(list, (data, path) => get(data, keyLists.get(path) as unknown[]));
report({
  work: 'Allocated by `get` with a key array',
  figure: `${(allocatedBy(byKeys, 200) / list.length).toFixed(1)} bytes`,
});

const perMatch =
  allocatedBy(() => query(placeholder, 'photos[*].title'), 10) / placeholder.photos.length;
report({
  work: 'Allocated by `query`, per match',
  figure: `${perMatch.toFixed(1)} bytes`,
});

const start = settledHeap();
const grown: number[] = [];
for (let count = 1; count <= 1_000_000; count++) {
  get(placeholder, count % 10 === 0 ? `users[?@.id == ${count}].name` : `users.u${count}.name`);
  // An uneven interval, so that the cache is not equally full at every sample.
  if (count % 33_333 === 0) grown.push((settledHeap() - start) / 1e6);
}
const [early, late] = [Math.max(...grown.slice(0, 15)), Math.max(...grown.slice(15))];
report({
  work: 'Heap growth over a million one-off paths, peak of each half',
  figure: `${early.toFixed(1)} MB, ${late.toFixed(1)} MB`,
});
