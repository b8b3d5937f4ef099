// Time and peak memory at ten times the size, each measured in a process of its own.
import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { flatten, from, query, remove, unflatten } from 'stepwalk';
import { report } from './support/measure.js';

const SMALL = 100_000;

const rows = (count) =>
  Array.from({ length: count }, (_, id) => ({
    id,
    team: { name: `t${id % 1000}` },
    done: id % 2 === 0,
  }));

/** For each job: how to make its input, the job, and the same by hand to show what the runtime adds. */
const JOBS = {
  query: [rows, (data) => query(data, '..name'), (data) => data.map((row) => row.team.name)],
  flatten: [
    rows,
    flatten,
    (data) => {
      const flat = {};
      for (const [at, { id, team, done }] of data.entries()) {
        flat[`[${at}].id`] = id;
        flat[`[${at}].team.name`] = team.name;
        flat[`[${at}].done`] = done;
      }
      return flat;
    },
  ],
  unflatten: [
    (count) => flatten(rows(count)),
    unflatten,
    (flat) => Object.keys(flat).map((key) => flat[key]),
  ],
  remove: [
    rows,
    (data) => remove(data, '[?@.done == true]'),
    (data) => data.filter((row) => !row.done),
  ],
  groupBy: [
    rows,
    (data) => from(data).groupBy('team.name'),
    (data) => {
      const groups = new Map();
      for (const row of data)
        groups.get(row.team.name)?.push(row) ?? groups.set(row.team.name, [row]);
      return groups;
    },
  ],
};

function measure(job, side, count) {
  const [prepare, ...sides] = JOBS[job];
  const times = Array.from({ length: 3 }, () => {
    const input = prepare(count);
    globalThis.gc();
    const start = performance.now();
    sides[side](input);
    return performance.now() - start;
  });
  return { time: Math.min(...times), memory: process.resourceUsage().maxRSS };
}

function growth(job, side) {
  const [bare, small, large] = [1, SMALL, 10 * SMALL].map((count) =>
    JSON.parse(
      execFileSync(process.execPath, [
        '--expose-gc',
        fileURLToPath(import.meta.url),
        job,
        side,
        count,
      ]),
    ),
  );
  return {
    time: large.time / small.time,
    memory: (large.memory - bare.memory) / (small.memory - bare.memory),
  };
}

const [job, side, count] = process.argv.slice(2);
if (job) {
  console.log(JSON.stringify(measure(job, side, Number(count))));
} else {
  for (const name of Object.keys(JOBS)) {
    const [ours, byHand] = [growth(name, 0), growth(name, 1)];
    const spell = ({ time, memory }) => `time ×${time.toFixed(1)}, memory ×${memory.toFixed(1)}`;
    report({
      work: `\`${name}\`, from 100,000 rows to a million`,
      figure: spell(ours),
      goal: `near a plain loop: ${spell(byHand)}`,
      met: ['time', 'memory'].every((what) => ours[what] < 1.5 * Math.max(10, byHand[what])),
    });
  }
}
