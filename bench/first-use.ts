// What comes before the steady state: importing the package, and a path that is not in the cache.
import { execFileSync } from 'node:child_process';
import { query as jsonP3 } from 'json-p3';
import lodash from 'lodash';
import { get, query } from 'stepwalk';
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

const [ours, peer] = inTurns(
  3 * ROUNDS,
  inNewProcess("const { query } = await import('stepwalk')", "query([], '$[?@.a > 1]')"),
  inNewProcess("const { query } = await import('json-p3')", "query('$[?@.a > 1]', [])"),
);
report({
  work: 'The first query of a process',
  time: duration(ours),
  peer: 'json-p3',
  ratio: peer / ours,
});

const data = { users: { known: { name: 'a' } }, rows: [{ id: -1, name: 'a' }] };

/** A contender that gets a path it has never seen on every call. */
function unseen(spell: (count: number) => string, read: (path: string) => unknown) {
  let count = 0;
  return () => read(spell(count++));
}

const plain = (count: number) => `users.u${count}.name`;
const filter = (count: number) => `$.rows[?@.id < ${count}].name`;
await compare({
  work: 'A new plain path',
  ours: unseen(plain, (path) => get(data, path)),
  peers: { lodash: unseen(plain, (path) => lodash.get(data, path)) },
});
await compare({
  work: 'A new filter path',
  ours: unseen(filter, (path) => query(data, path)),
  peers: { 'json-p3': unseen(filter, (path) => jsonP3(path, data).values()) },
});
