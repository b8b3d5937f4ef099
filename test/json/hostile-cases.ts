// Huge and hostile JSON. `tsx hostile-cases.ts NAME` runs one case on the built package and prints its outcome.
import { getJson, queryJson, streamJson } from 'stepwalk/json';

const MB = 1e6;

/** Bytes, since a string of this size would itself take much of the heap. */
const repeated = (start, middle, bytes, end) => {
  const size = Buffer.byteLength(middle);
  return Buffer.concat([
    Buffer.from(start),
    Buffer.alloc(bytes - (bytes % size), middle),
    Buffer.from(end),
  ]);
};

async function* endless(start, middle, bytes = Infinity, end = '') {
  yield start;
  const chunk = repeated('', middle, MB, '');
  for (let sent = 0; sent < bytes; sent += chunk.length) yield chunk;
  yield end;
}

async function countOf(stream) {
  let count = 0;
  for await (const _ of stream) count++;
  return count;
}

const uniqueKeys = (count) =>
  Buffer.concat([
    Buffer.from('['),
    ...Array.from({ length: count / 1000 }, (_, block) =>
      Buffer.from(Array.from({ length: 1000 }, (_, at) => `{"k${block}_${at}":0.5},`).join('')),
    ),
    Buffer.from('0]'),
  ]);

async function heldAfter(work) {
  await work();
  for (let round = 0; round < 3; round++) {
    globalThis.gc();
    await new Promise((resolve) => setTimeout(resolve, 20));
  }
  const { heapUsed, external } = process.memoryUsage();
  return heapUsed + external < 40 * MB ? 'released' : `${heapUsed} and ${external} bytes are held`;
}

const RECORD = `{"id":1,"text":"${'x'.repeat(981)}"},`;

export const CASES = {
  'endless depth': [() => countOf(streamJson(endless('', '['), '..a')), 'max-depth'],
  'an endless string that is kept': [
    () => countOf(streamJson(endless('["', 'x'), '*')),
    'max-kept',
  ],
  'an endless key': [() => countOf(streamJson(endless('{"', 'x'), 'a')), 'max-kept'],
  'an endless number that is kept': [() => countOf(streamJson(endless('[', '1'), '*')), 'max-kept'],
  'an endless word': [() => countOf(streamJson(endless('[', 'x'), 'a')), 'json-syntax'],
  'an endless array that is held': [
    () => countOf(streamJson(endless('[', RECORD), '[-1]')),
    'max-kept',
  ],
  'a skipped string of 1 GB': [
    () => countOf(streamJson(endless('{"b":"', 'é', 1000 * MB, '","a":1}'), 'a')),
    '1',
  ],
  'an array of 2.5 GB': [
    () => countOf(streamJson(endless('[', RECORD, 2500 * MB, '{}]'), '[*].text')),
    '2500000',
  ],
  'a document longer than any string': [
    () => getJson(repeated('[', RECORD, 600 * MB, '{"a":7}]'), '[*].a'),
    '7',
  ],
  'too many small values': [() => queryJson(repeated('[', '{},', 60 * MB, '0]'), '$'), 'max-kept'],
  'nearly too many objects': [
    () => queryJson(repeated('[', '{},', 5.4 * MB, '0]'), '*').length,
    '1800001',
  ],
  'nearly too many hidden classes': [() => queryJson(uniqueKeys(1_270_000), '*').length, '1270001'],
  'nearly too much wide text': [
    () => queryJson(repeated('["あ', 'x', 63 * MB, '"]'), '*').length,
    '1',
  ],
  'the same, streamed and lenient': [
    () => countOf(streamJson(repeated('[["あ', 'x', 63 * MB, '",NaN,]]'), '*', { lenient: true })),
    '1',
  ],
  'a whole parse of the most that is allowed one': [
    () => queryJson(`[${'{},'.repeat(2.3 * MB)}0]`, '*').length,
    '2300001',
  ],
  'a path of many states': [
    () => queryJson(repeated('[', RECORD, MB, '0]'), '..a.*'.repeat(5000)).length,
    '0',
  ],
  'memory after a huge call': [
    () => heldAfter(() => void queryJson(repeated('[', RECORD, 60 * MB, '0]'), '*')),
    'released',
  ],
  'memory after a huge record': [
    () => {
      globalThis.stillOpen = streamJson(endless('["', 'x', 60 * MB, '",1,2,'), '*');
      return heldAfter(async () => {
        for (let taken = 0; taken < 3; taken++) await globalThis.stillOpen.next();
        await globalThis.stillOpen.return();
      });
    },
    'released',
  ],
};

if (process.argv[1].endsWith('hostile-cases.ts')) {
  const outcome = (async () => CASES[process.argv[2]][0]())();
  console.log(`${await outcome.catch((error) => error.code ?? error.stack)}`);
}
