// `streamJson` beside three streaming parsers, and its memory on a large array and on huge pages.

import JSONStream from 'JSONStream';
import { deepStrictEqual, ok } from 'node:assert';
import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { appendFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Readable } from 'node:stream';
import { JSONParser } from '@streamparser/json';
import { streamJson } from 'stepwalk/json';
import { pick } from 'stream-json/filters/pick.js';
import { streamValues } from 'stream-json/streamers/stream-values.js';
import { ROOT } from '../test/support/root.js';
import { documents } from './support/json-contest.js';
import { geometricMean, ROUNDS, typical } from './support/measure.js';
import { type Command, folder, peakOf, run, stepwalk } from './support/processes.js';
import { report } from './support/rows.js';

/** What a file stream delivers. */
const CHUNK_SIZE = 65_536;

/** `keys` lead to the matches, with `*` for every element. */
type Contender = (source: Readable, keys: string[]) => Promise<unknown[]>;

async function emittedBy<Item>(stream: NodeJS.EventEmitter, read: (item: Item) => unknown) {
  const values: unknown[] = [];
  await once(
    stream.on('data', (item) => values.push(read(item))),
    'end',
  );
  return values;
}

const ours: Contender = async (source, keys) => {
  const values: unknown[] = [];
  for await (const value of streamJson(source, keys.join('.'))) values.push(value);
  return values;
};

const PEERS: Record<string, Contender> = {
  JSONStream: (source, keys) =>
    emittedBy(
      source.pipe(JSONStream.parse(keys.map((key) => key === '*' || key))),
      (value) => value,
    ),
  'stream-json': (source, keys) => {
    const filter = (stack: readonly unknown[]) =>
      stack.length === keys.length && keys.every((key, at) => key === '*' || key === stack[at]);
    const values = source.pipe(pick.withParserAsStream({ filter })).pipe(streamValues.asStream());
    return emittedBy(values, ({ value }: { value: unknown }) => value);
  },
  '@streamparser/json': async (source, keys) => {
    const values: unknown[] = [];
    const parser = new JSONParser({ paths: [['$', ...keys].join('.')], keepStack: false });
    parser.onValue = ({ value }) => values.push(value);
    for await (const chunk of source) parser.write(chunk);
    return values;
  },
};

/** The fastest peer, and its time divided by ours. */
async function contest(bytes: Buffer, keys: string[]) {
  const chunks = Array.from({ length: Math.ceil(bytes.length / CHUNK_SIZE) }, (_, at) =>
    bytes.subarray(at * CHUNK_SIZE, (at + 1) * CHUNK_SIZE),
  );
  const expected = await ours(Readable.from(chunks), keys);
  ok(expected.length > 0);
  const contenders = [['stepwalk', ours] as const, ...Object.entries(PEERS)].map(([name, run]) => ({
    name,
    run,
    times: [] as number[],
  }));
  for (const { name, run } of contenders)
    deepStrictEqual(
      await run(Readable.from(chunks), keys),
      expected,
      `${name} disagrees on ${keys}`,
    );
  for (let round = 0; round < ROUNDS; round++) {
    for (const { run, times } of contenders) {
      const start = performance.now();
      await run(Readable.from(chunks), keys);
      times.push(performance.now() - start);
    }
  }
  const [first, ...peers] = contenders.map(({ name, times }) => ({ name, time: typical(times) }));
  const fastest = peers.reduce((best, peer) => (peer.time < best.time ? peer : best));
  return { peer: fastest.name, ratio: fastest.time / (first?.time ?? Number.NaN) };
}

for (const isWhole of [false, true]) {
  const results = [];
  for (const { work, bytes } of documents)
    results.push(await contest(bytes, [...work.records, '*', ...(isWhole ? [] : work.field)]));
  report({
    work: `\`streamJson\`: ${isWhole ? 'whole records' : 'a field of each record'}, geometric mean`,
    peer: [...new Set(results.map(({ peer }) => peer))].join(', '),
    ratio: geometricMean(results.map(({ ratio }) => ratio)),
  });
}

// In a process of its own, which holds nothing else. Every chunk is a new buffer, as a file's would be.
const PEAK_MEMORY = `
  const { streamJson } = require('stepwalk/json');
  const events = require('node:fs').readFileSync(0);
  const copies = Math.ceil(Number(process.argv[1]) / events.length);
  async function* array() {
    for (let copy = 0; copy < copies; copy++) {
      yield copy === 0 ? '[' : ',';
      for (let at = 0; at < events.length; at += ${CHUNK_SIZE}) yield Buffer.from(events.subarray(at, at + ${CHUNK_SIZE}));
    }
    yield ']';
  }
  (async () => {
    let records = 0;
    for await (const _ of streamJson(array(), '[*]')) records++;
    console.log(JSON.stringify([records / copies, process.resourceUsage().maxRSS * 1024]));
  })();`;

const webhooks = documents.find(({ work }) => work.name === 'webhooks')?.work.data as {
  events: unknown[];
};
for (const [size, bytes] of [
  ['200 MB', 2e8],
  ['2 GB', 2e9],
] as const) {
  const input = JSON.stringify(webhooks.events).slice(1, -1);
  const printed = execFileSync(process.execPath, ['-e', PEAK_MEMORY, `${bytes}`], {
    cwd: ROOT,
    input,
    encoding: 'utf8',
  });
  const [records, peak]: [number, number] = JSON.parse(printed);
  deepStrictEqual(records, webhooks.events.length);
  report({
    work: `Peak memory, every record of an array of ${size} through \`streamJson\``,
    figure: `${Math.round(peak / 1e6)} MB`,
  });
}

const PAGES = 4;
const ROWS = 'pages[*].rows[*]';
const pages = join(folder, 'pages.json');
const block = Buffer.from(`,${JSON.stringify(webhooks.events).slice(1, -1)}`);
const blocksInPage = Math.ceil(2e9 / PAGES / block.length);
writeFileSync(pages, '{"pages":[');
for (let page = 0; page < PAGES; page++) {
  appendFileSync(pages, `{"page":${page},"rows":[`);
  for (let at = 0; at < blocksInPage; at++) appendFileSync(pages, block.subarray(at > 0 ? 0 : 1));
  appendFileSync(pages, page + 1 < PAGES ? ']},' : ']}]}');
}
const rows = PAGES * blocksInPage * webhooks.events.length;
deepStrictEqual(Number(run(stepwalk(`count(${ROWS})`, pages)).stdout), rows);

const EVERY_ROW = `
  const { streamJson } = require('node:module').createRequire(${JSON.stringify(join(ROOT, 'package.json'))})('stepwalk/json');
  (async () => {
    let rows = 0;
    for await (const _ of streamJson(require('node:fs').createReadStream(process.argv[1]), '${ROWS}')) rows++;
    require('node:assert').strictEqual(rows, ${rows});
  })();`;
const readers: Record<string, Command> = {
  '`streamJson`': [process.execPath, '-e', EVERY_ROW, pages],
  'the command': stepwalk(ROWS, pages),
};
for (const [name, command] of Object.entries(readers))
  report({
    work: `Peak memory, every row of four pages of 500 MB through ${name}`,
    figure: peakOf(command),
  });
