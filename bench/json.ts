// `queryJson` and `extractJson` on whole documents.
import { each, extract } from 'stepwalk';
import { extractJson } from 'stepwalk/json';
import { placeholder } from './support/data.js';
import {
  documents,
  type Form,
  JOBS,
  pathJob,
  ratioOf,
  ratiosOfAll,
  recordsOf,
} from './support/json-contest.js';
import { geometricMean } from './support/measure.js';
import { report } from './support/rows.js';

const PEERS = { bytes: 'Decoding, `JSON.parse`', string: '`JSON.parse`' };

function reportMean(work: string, peer: string, results: { ratio: number }[]): void {
  report({ work, peer, ratio: geometricMean(results.map(({ ratio }) => ratio)) });
}

function reportWorst(results: { job: string; document: string; ratio: number }[]): void {
  const { job, document, ratio } = results.reduce((worst, next) =>
    next.ratio < worst.ratio ? next : worst,
  );
  report({ work: `From a string, at worst: ${job} on ${document}`, peer: PEERS.string, ratio });
}

const fromBytes = ratiosOfAll('bytes');
for (const name of Object.keys(JOBS))
  reportMean(
    `From bytes: ${name}`,
    PEERS.bytes,
    fromBytes.filter(({ job }) => job === name),
  );
for (const name of new Set(fromBytes.map(({ document }) => document)))
  reportMean(
    `From bytes: all four on ${name}`,
    PEERS.bytes,
    fromBytes.filter(({ document }) => document === name),
  );
reportMean('From bytes, geometric mean', PEERS.bytes, fromBytes);
const fromString = ratiosOfAll('string');
reportMean('From a string, geometric mean', PEERS.string, fromString);

const tenFieldsOfEach = (form: Form) =>
  documents.map(({ work, bytes }) => {
    const [first] = extract(work.data, { all: each(recordsOf(work)) }).all;
    const names = Object.keys(first as object).slice(0, 10);
    const spec = {
      rows: each(recordsOf(work), Object.fromEntries(names.map((name) => [name, [name]]))),
    };
    const job = {
      ours: (json: string | Buffer) => extractJson(json, spec),
      onParsed: (data: unknown) => extract(data, spec),
    };
    return {
      job: 'up to ten fields of each record',
      document: work.name,
      ratio: ratioOf(job, bytes, form),
    };
  });
reportMean('From bytes: up to ten fields of each record', PEERS.bytes, tenFieldsOfEach('bytes'));

const small = Buffer.from(JSON.stringify(placeholder.photos[0]));
for (const form of ['bytes', 'string'] as const) {
  const from = form === 'bytes' ? 'From bytes' : 'From a string';
  const results = documents.flatMap(({ work, bytes }) =>
    ['$', '*', `${recordsOf(work)}[*]`].map((path) => ({
      job: `\`${path}\``,
      document: work.name,
      ratio: ratioOf(pathJob(path), bytes, form),
    })),
  );
  report({
    work: `${from}: nearly everything, at worst`,
    peer: PEERS[form],
    ratio: Math.min(...results.map(({ ratio }) => ratio)),
  });
  if (form === 'string') reportWorst([...fromString, ...tenFieldsOfEach(form), ...results]);
  report({
    work: `${from}: a field of ${small.length} bytes`,
    peer: PEERS[form],
    ratio: ratioOf(pathJob('title'), small, form),
  });
}
