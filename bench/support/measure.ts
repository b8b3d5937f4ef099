// Times contenders with benny, after checking that they agree, and reports ratios.
import { deepStrictEqual } from 'node:assert';
import { add, cycle, suite } from 'benny';
import { report } from './rows.js';

export const ROUNDS = Number(process.env.ROUNDS ?? 7);
const OPTIONS = { maxTime: 0.05, minTime: 0.02, minSamples: 3, delay: 0 };

export type Contender = () => unknown;

/** The lower quartile. A shared machine has slow spells, and they only ever add time. */
export const typical = (times: number[]) =>
  times.toSorted((a, b) => a - b)[times.length >> 2] ?? Number.NaN;
export const geometricMean = (numbers: number[]) =>
  Math.exp(numbers.reduce((sum, number) => sum + Math.log(number), 0) / numbers.length);

/** The typical result of each of two measurements. They take turns, so that noise falls on both alike. */
export function inTurns(rounds: number, one: () => number, other: () => number): [number, number] {
  const pairs = Array.from({ length: rounds }, () => [one(), other()] as const);
  return [typical(pairs.map(([first]) => first)), typical(pairs.map(([, second]) => second))];
}

/** The time of one call, for work that is long enough to be timed alone. */
export function secondsOf(run: Contender): number {
  const start = performance.now();
  run();
  return (performance.now() - start) / 1000;
}

/** Times the contenders in alternating rounds, and gives a lookup of seconds per call by name. */
async function time(contenders: Record<string, Contender>): Promise<(name: string) => number> {
  const samples = new Map(Object.keys(contenders).map((name): [string, number[]] => [name, []]));
  const log = console.log;
  // benny announces every suite.
  console.log = () => {};
  for (let round = 0; round < ROUNDS; round++) {
    const cases = Object.entries(contenders).map(([name, run]) =>
      add(name, () => void run(), OPTIONS),
    );
    const { results } = await suite(
      '',
      ...cases,
      cycle(() => {}),
    );
    for (const { name, details } of results) samples.get(name)?.push(...details.sampleResults);
  }
  console.log = log;
  return (name) => typical(samples.get(name) ?? []);
}

const UNITS = [
  ['s', 1],
  ['ms', 1e3],
  ['µs', 1e6],
] as const;

export function duration(seconds: number): string {
  const [unit, scale] = UNITS.find(([, by]) => seconds * by >= 1) ?? ['ns', 1e9];
  return `${Number((seconds * scale).toPrecision(3))} ${unit}`;
}

interface Contest<Answer> {
  work: string;
  ours: () => Answer;
  peers: Record<string, () => Answer>;
  /** Hand-written code for the same work, which shows what is possible. */
  byHand?: () => Answer;
  /** How many operations one call makes. The time is reported for one. */
  per?: number;
  /** Evens out differences of form, such as order, before the answers are compared. */
  normalise?: (answer: Answer) => unknown;
  /** Report the ratio to the first peer, and name the others' beside it. */
  showsAll?: boolean;
  /** False for a ratio that only goes into a mean. */
  isReported?: boolean;
  isDetail?: boolean;
}

/** Reports `ours` beside the fastest of `peers`, and returns the ratio. */
export async function compare<Answer>(contest: Contest<Answer>): Promise<number> {
  const { work, ours, peers, byHand, per = 1, normalise = (answer) => answer } = contest;
  const contenders = { stepwalk: ours, ...peers, ...(byHand && { 'by hand': byHand }) };
  const expected = normalise(ours());
  for (const [name, run] of Object.entries(contenders)) {
    deepStrictEqual(normalise(run()), expected, `${name} disagrees on: ${work}`);
  }
  const seconds = await time(contenders);
  const [first = '', ...others] = Object.keys(peers);
  const fastest = others.reduce(
    (best, name) => (seconds(name) < seconds(best) ? name : best),
    first,
  );
  const peer = contest.showsAll ? first : fastest;
  const ratioTo = (name: string) => seconds(name) / seconds('stepwalk');
  const ratio = ratioTo(peer);
  if (contest.isReported === false) return ratio;
  report({
    work,
    time: duration(seconds('stepwalk') / per),
    peer,
    ratio,
    others: contest.showsAll
      ? Object.fromEntries(others.map((name) => [name, ratioTo(name)]))
      : undefined,
    isDetail: contest.isDetail,
    byHand: byHand && seconds(peer) / seconds('by hand'),
  });
  return ratio;
}
