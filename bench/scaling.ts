// Time and peak memory at ten times the size, each measured in a process of its own.
import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { flatten, from, query, remove, unflatten } from 'stepwalk';
import { collectGarbage } from './support/heap.js';
import { report } from './support/rows.js';

const SMALL = 100_000;

const rows = (count: number) =>
  Array.from({ length: count }, (_, id) => ({
    id,
    team: { name: `t${id % 1000}` },
    done: id % 2 === 0,
  }));

type Side = 'ours' | 'byHand';

interface Cost {
  time: number;
  memory: number;
}

/** A job on an input of any size. The side `byHand` shows how much of the growth is the runtime's. */
function job<Input>(
  prepare: (count: number) => Input,
  sides: Record<Side, (input: Input) => unknown>,
) {
  return (side: Side, count: number): Cost => {
    const times = Array.from({ length: 3 }, () => {
      const input = prepare(count);
      collectGarbage();
      const start = performance.now();
      sides[side](input);
      return performance.now() - start;
    });
    return { time: Math.min(...times), memory: process.resourceUsage().maxRSS };
  };
}

const JOBS = {
  query: job(rows, {
    ours: (data) => query(data, '..name'),
    byHand: (data) => data.map((row) => row.team.name),
  }),
  flatten: job(rows, {
    ours: (data) => flatten(data),
    byHand(data) {
      const flat: Record<string, unknown> = {};
      for (const [at, { id, team, done }] of data.entries()) {
        flat[`[${at}].id`] = id;
        flat[`[${at}].team.name`] = team.name;
        flat[`[${at}].done`] = done;
      }
      return flat;
    },
  }),
  unflatten: job((count) => flatten(rows(count)), {
    ours: (flat) => unflatten(flat),
    byHand: (flat) => Object.keys(flat).map((key) => flat[key]),
  }),
  remove: job(rows, {
    ours: (data) => remove(data, '[?@.done == true]'),
    byHand: (data) => data.filter((row) => !row.done),
  }),
  groupBy: job(rows, {
    ours: (data) => from(data).groupBy('team.name'),
    byHand(data) {
      const groups = new Map<string, typeof data>();
      for (const row of data)
        groups.get(row.team.name)?.push(row) ?? groups.set(row.team.name, [row]);
      return groups;
    },
  }),
};

function costInNewProcess(name: string, side: Side, count: number): Cost {
  const args = ['--expose-gc', fileURLToPath(import.meta.url), name, side, String(count)];
  return JSON.parse(execFileSync(process.execPath, args, { encoding: 'utf8' }));
}

function growth(name: string, side: Side): string {
  const bare = costInNewProcess(name, side, 1);
  const small = costInNewProcess(name, side, SMALL);
  const large = costInNewProcess(name, side, 10 * SMALL);
  const time = large.time / small.time;
  const memory = (large.memory - bare.memory) / (small.memory - bare.memory);
  return `time ×${time.toFixed(1)}, memory ×${memory.toFixed(1)}`;
}

const [asked, side, count] = process.argv.slice(2) as [(keyof typeof JOBS)?, Side?, string?];
if (asked && side) {
  console.log(JSON.stringify(JOBS[asked](side, Number(count))));
} else {
  for (const name of Object.keys(JOBS)) {
    report({
      work: `\`${name}\`, from 100,000 rows to a million`,
      figure: growth(name, 'ours'),
      byHand: growth(name, 'byHand'),
    });
  }
}
