// `streamJson` on a file of JSON Lines, beside splitting the lines and parsing each.
import { deepStrictEqual, strictEqual } from 'node:assert';
import { createReadStream } from 'node:fs';
import { streamJson } from 'stepwalk/json';
import { duration, typical } from './measure.js';
import { PEER_ROUNDS } from './processes.js';
import { report } from './rows.js';
import { ONLY } from './tools.js';

type Reader = (take: (value: unknown) => void) => Promise<void>;

export interface LinesJob<Line> {
  readonly work: string;
  readonly path: string;
  readonly select?: Record<string, string>;
  /** The same by hand. `undefined` is no match. */
  readonly pick: (line: Line) => unknown;
}

export async function streamBesideSplitting<Line>(
  file: string,
  { work, path, select, pick }: LinesJob<Line>,
): Promise<void> {
  if (!ONLY.test(work)) return;
  const ours: Reader = async (take) => {
    for await (const value of streamJson(createReadStream(file), path, { lines: true, select }))
      take(value);
  };
  // It splits whole chunks and awaits no line, which is faster than `readline`.
  const theirs: Reader = async (take) => {
    let rest = '';
    for await (const chunk of createReadStream(file, 'utf8')) {
      const lines = (rest + chunk).split('\n');
      rest = lines.pop() ?? '';
      for (const line of lines) {
        const value = pick(JSON.parse(line));
        if (value !== undefined) take(value);
      }
    }
  };
  async function valuesOf(read: Reader): Promise<unknown[]> {
    const values: unknown[] = [];
    await read((value) => values.push(value));
    return values;
  }
  const expected = await valuesOf(theirs);
  deepStrictEqual(await valuesOf(ours), expected);
  const matches = expected.splice(0).length;

  async function secondsOf(read: Reader): Promise<number> {
    const start = performance.now();
    let count = 0;
    await read(() => count++);
    strictEqual(count, matches);
    return (performance.now() - start) / 1000;
  }
  const [ourTimes, theirTimes]: [number[], number[]] = [[], []];
  for (let round = 0; round < PEER_ROUNDS; round++) {
    ourTimes.push(await secondsOf(ours));
    theirTimes.push(await secondsOf(theirs));
  }
  const time = typical(ourTimes);
  report({ work, time: duration(time), peer: '`JSON.parse`', ratio: typical(theirTimes) / time });
}
