// Times contenders with benny, after checking that they agree, and reports ratios.
import { deepStrictEqual } from 'node:assert';
import { add, cycle, suite } from 'benny';

export const ROUNDS = Number(process.env.ROUNDS ?? 7);
const OPTIONS = { maxTime: 0.05, minTime: 0.02, minSamples: 3, delay: 0 };

/** The lower quartile. A shared machine has slow spells, and they only ever add time. */
export const typical = (times) => times.toSorted((a, b) => a - b)[times.length >> 2];
export const geometricMean = (numbers) =>
  Math.exp(numbers.reduce((sum, number) => sum + Math.log(number), 0) / numbers.length);

/** Seconds per call for each contender. Rounds take turns, so that noise falls on all alike. */
export async function time(contenders) {
  const samples = Object.fromEntries(Object.keys(contenders).map((name) => [name, []]));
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
    for (const { name, details } of results) samples[name].push(...details.sampleResults);
  }
  console.log = log;
  return Object.fromEntries(Object.entries(samples).map(([name, all]) => [name, typical(all)]));
}

export function duration(seconds) {
  const [unit, scale] = [
    ['s', 1],
    ['ms', 1e3],
    ['µs', 1e6],
  ].find(([, by]) => seconds * by >= 1) ?? ['ns', 1e9];
  return `${Number((seconds * scale).toPrecision(3))} ${unit}`;
}

/** Sends one row to bench/run.js, or prints it when a suite runs alone. */
export function report(row) {
  if (process.send) process.send(row);
  else
    console.log(
      Object.values(row)
        .map((cell) => cell?.toFixed?.(2) ?? cell ?? '')
        .join('  '),
    );
}

/**
 * Reports `ours` beside the fastest of `peers`, with hand-written code as the limit.
 * `normalise` evens out differences of form, such as order, before the answers are compared.
 */
export async function compare({
  work,
  ours,
  peers,
  byHand,
  target,
  per = 1,
  normalise = (answer) => answer,
}) {
  const contenders = { stepwalk: ours, ...peers, ...(byHand && { 'by hand': byHand }) };
  const expected = normalise(ours());
  for (const [name, run] of Object.entries(contenders)) {
    deepStrictEqual(normalise(run()), expected, `${name} disagrees on: ${work}`);
  }
  const seconds = await time(contenders);
  const [peer] = Object.keys(peers).sort((a, b) => seconds[a] - seconds[b]);
  const ratio = seconds[peer] / seconds.stepwalk;
  const limit = byHand && seconds[peer] / seconds['by hand'];
  report({ work, time: duration(seconds.stepwalk / per), peer, ratio, target, limit });
  return ratio;
}
