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

const PEER = '`JSON.parse`';

type Result = { job: string; document: string; ratio: number };

function reportMean(work: string, results: Result[], isDetail = false): void {
  report({ work, peer: PEER, ratio: geometricMean(results.map(({ ratio }) => ratio)), isDetail });
}

function reportByDocument(work: string, results: Result[], showsAll = false): void {
  for (const name of new Set(results.map(({ document }) => document))) {
    const its = results.filter(({ document }) => document === name);
    reportMean(`${work}, ${name}`, its, !showsAll);
  }
  reportMean(`${work}, geometric mean`, results);
}

const fromBytes = ratiosOfAll('bytes');
for (const name of Object.keys(JOBS)) {
  const its = fromBytes.filter(({ job }) => job === name);
  reportMean(`From bytes: ${name}`, its, true);
}
reportByDocument('From bytes', fromBytes, true);
const fromString = ratiosOfAll('string');
reportByDocument('From a string', fromString);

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
const tenFromBytes = tenFieldsOfEach('bytes');
reportByDocument('Ten fields of each record', tenFromBytes);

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
  const others =
    form === 'bytes' ? [...fromBytes, ...tenFromBytes] : [...fromString, ...tenFieldsOfEach(form)];
  const worst = Math.min(...[...others, ...results].map(({ ratio }) => ratio));
  report({ work: `${from}, at worst`, peer: PEER, ratio: worst });
  report({
    work: `${from}: a field of ${small.length} bytes`,
    peer: PEER,
    ratio: ratioOf(pathJob('title'), small, form),
  });
}
