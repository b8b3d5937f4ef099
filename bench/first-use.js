// What comes before the steady state: importing the package, and a path that is not in the cache.
import { execFileSync } from 'node:child_process';
import { query as jsonP3 } from 'json-p3';
import lodash from 'lodash';
import { get, query } from 'stepwalk';
import { compare, duration, ROUNDS, report, typical } from './support/measure.js';

/** Typical seconds that each piece of code takes in a new process. */
function timeInNewProcess(statements) {
  const samples = statements.map(() => []);
  for (let round = 0; round < 3 * ROUNDS; round++) {
    for (const [at, [before, timed]] of statements.entries()) {
      const code = `${before}; const start = performance.now(); ${timed}; process.stdout.write(String(performance.now() - start))`;
      samples[at].push(
        Number(execFileSync(process.execPath, ['--input-type=module', '-e', code])) / 1000,
      );
    }
  }
  return samples.map(typical);
}

const REQUIRE = "const require = (await import('node:module')).createRequire(import.meta.url)";
for (const [how, load] of [
  ['import', 'await import'],
  ['require', 'require'],
]) {
  const [ours, peer] = timeInNewProcess(
    ['stepwalk', 'json-p3'].map((name) => [REQUIRE, `${load}('${name}')`]),
  );
  report({
    work: `Loading by \`${how}\``,
    time: duration(ours),
    peer: 'json-p3',
    ratio: peer / ours,
    target: 1,
  });
}

const [ours, peer] = timeInNewProcess([
  ["const { query } = await import('stepwalk')", "query([], '$[?@.a > 1]')"],
  ["const { query } = await import('json-p3')", "query('$[?@.a > 1]', [])"],
]);
report({
  work: 'The first query of a process',
  time: duration(ours),
  peer: 'json-p3',
  ratio: peer / ours,
});

const data = { users: { known: { name: 'a' } }, rows: [{ id: -1, name: 'a' }] };

/** A contender that gets a path it has never seen on every call. */
function unseen(spell, read) {
  let count = 0;
  return () => read(spell(count++));
}

const plain = (count) => `users.u${count}.name`;
const filter = (count) => `$.rows[?@.id < ${count}].name`;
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
