// `stepwalk/json` beside decoding, `JSON.parse` and the same call on the parsed data.
import { deepStrictEqual } from 'node:assert';
import { extract, query } from 'stepwalk';
import * as current from 'stepwalk/json';
import { type JsonWork, jsonWork } from './json-work.js';
import { ROUNDS } from './measure.js';

export type Form = 'bytes' | 'string';

export type Entry = typeof current;

export interface Job {
  /** `entry` is another build's `stepwalk/json`. */
  readonly ours: (json: string | Buffer, entry?: Entry) => unknown;
  readonly onParsed: (data: unknown) => unknown;
}

export const pathJob = (path: string): Job => ({
  ours: (json, entry = current) => entry.queryJson(json, path),
  onParsed: (data) => query(data, path),
});

export const recordsOf = ({ records }: JsonWork) => ['$', ...records].join('.');

export const JOBS: Record<string, (work: JsonWork) => Job> = {
  'a field of each record': (work) => pathJob(`${recordsOf(work)}[*].${work.field.join('.')}`),
  'a filter': (work) => pathJob(recordsOf(work) + work.filter),
  '`..name`': (work) => pathJob(`..${work.descendant}`),
  'a ten-field spec': ({ fields }) => {
    const spec = Object.fromEntries(fields.map((path, at) => [`field${at}`, path]));
    return {
      ours: (json, entry = current) => entry.extractJson(json, spec),
      onParsed: (data) => extract(data, spec),
    };
  },
};

/** Each document, minified and indented. */
export const documents = jsonWork().flatMap((work) =>
  [0, 2].map((indent) => ({ work, bytes: Buffer.from(JSON.stringify(work.data, null, indent)) })),
);

const decoder = new TextDecoder();

/** Calls that are too short to time alone are repeated for about this many bytes. */
const BYTES_PER_SAMPLE = 200_000;

/** The time of `theirs` divided by that of `ours`, which read `size` bytes and must agree. */
export function pairedRatio(ours: () => unknown, theirs: () => unknown, size: number): number {
  deepStrictEqual(ours(), theirs());
  const timed = (run: () => unknown) => {
    const start = performance.now();
    for (let done = 0; done < BYTES_PER_SAMPLE; done += size) run();
    return performance.now() - start;
  };
  // The median of pairs that ran one after the other, which a slow spell of the machine hits alike.
  const ratios = Array.from({ length: ROUNDS * 4 }, () => timed(theirs) / timed(ours));
  return ratios.sort((one, other) => one - other)[ratios.length >> 1] as number;
}

/** The time of parsing everything, divided by that of `stepwalk/json`. */
export function ratioOf({ ours, onParsed }: Job, bytes: Buffer, form: Form): number {
  const json = form === 'bytes' ? bytes : bytes.toString();
  const sieved = () => ours(json);
  const parsed = () => onParsed(JSON.parse(typeof json === 'string' ? json : decoder.decode(json)));
  return pairedRatio(sieved, parsed, bytes.length);
}

/** Every job on every document. All of them run once first, so the sieve has met every shape. */
export function ratiosOfAll(form: Form) {
  const all = documents.flatMap(({ work, bytes }) =>
    Object.entries(JOBS).map(([name, jobFor]) => ({ name, work, bytes, job: jobFor(work) })),
  );
  for (const { job, bytes } of all) job.ours(bytes);
  return all.map(({ name, work, bytes, job }) => ({
    job: name,
    document: work.name,
    ratio: ratioOf(job, bytes, form),
  }));
}
