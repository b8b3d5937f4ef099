// What comes before the steady state: importing the package, and a path that is not in the cache.
import { execFileSync } from 'node:child_process';
import { query as jsonP3 } from 'json-p3';
import { query } from 'stepwalk';
import { compare, duration, inTurns, ROUNDS } from './support/measure.js';
import { report } from './support/rows.js';

/** Gives a function that runs `before` and `timed` in a new process, and returns the seconds of `timed`. */
const inNewProcess = (before: string, timed: string) => () => {
  const code = `${before}; const start = performance.now(); ${timed}; process.stdout.write(String(performance.now() - start))`;
  return Number(execFileSync(process.execPath, ['--input-type=module', '-e', code])) / 1000;
};

const REQUIRE = "const require = (await import('node:module')).createRequire(import.meta.url)";
for (const [how, load] of [
  ['import', 'await import'],
  ['require', 'require'],
]) {
  const [ours, peer] = inTurns(
    3 * ROUNDS,
    inNewProcess(REQUIRE, `${load}('stepwalk')`),
    inNewProcess(REQUIRE, `${load}('json-p3')`),
  );
  report({
    work: `Loading by \`${how}\``,
    time: duration(ours),
    peer: 'json-p3',
    ratio: peer / ours,
  });
}

for (const [kind, path] of [
  ['a wildcard', '$[*].a'],
  ['a filter', '$[?@.a > 1]'],
]) {
  const [ours, peer] = inTurns(
    3 * ROUNDS,
    inNewProcess('', `(await import('stepwalk')).query([{ a: 2 }], '${path}')`),
    inNewProcess('', `(await import('json-p3')).query('${path}', [{ a: 2 }])`),
  );
  const work = `\`import\` and a first query with ${kind}`;
  report({ work, time: duration(ours), peer: 'json-p3', ratio: peer / ours });
}

const data = { rows: [{ id: -1, name: 'a' }] };

/** A contender that gets a filter it has never seen on every call. */
function unseen(read: (path: string) => unknown) {
  let count = 0;
  return () => read(`$.rows[?@.id < ${count++}].name`);
}

await compare({
  work: 'A new filter path',
  ours: unseen((path) => query(data, path)),
  peers: { 'json-p3': unseen((path) => jsonP3(path, data).values()) },
});
