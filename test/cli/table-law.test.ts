// What `flatten` writes as CSV or TSV, `unflatten` reads back, but for the losses that the manual lists.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { runs } from '../support/seed.js';
import { stepwalk } from './run.js';

const WORDS = ['a', 'b', 'yes', 'no', '#', '# ', 'sep=', 'sep=;', 'n', 't', 'é', '\u3000', '7'];
const SIGNS = [...'"",;|\t\n\r\\\\ \'=-@.[]', '""', '\r\n', "['", "']"];
const piece = fc.constantFrom(...WORDS, ...SIGNS);
const text = fc.oneof(
  fc.constantFrom(...WORDS),
  fc.array(piece, { minLength: 1, maxLength: 5 }).map((pieces) => pieces.join('')),
);

function isJson(cell) {
  try {
    JSON.parse(cell);
    return true;
  } catch {
    return false;
  }
}

/** Lost are a string that spells another value, and an apostrophe before a formula. */
const survives = (cell) =>
  (cell.startsWith('"') || !isJson(cell)) && !/^'(?:[\t\r]|[\s"]*[=@-])|^-?7[7.,]*$/.test(cell);

const leaf = fc.oneof(
  { weight: 8, arbitrary: text.filter(survives) },
  { weight: 2, arbitrary: fc.constantFrom(0, -1.5, 1e21, 1e-7, true, false, [], {}) },
  { weight: 2, arbitrary: fc.constant(null) },
);

/** Rows with the same keys, in which a cell may be the name of its column. */
const tables = (minLength, maxLength) =>
  fc.uniqueArray(text, { minLength, maxLength }).chain((keys) => {
    const cellUnder = (key) => fc.oneof(leaf, leaf, survives(key) ? fc.constant(key) : leaf);
    const row = fc.tuple(...keys.map(cellUnder));
    const toObject = (cells) => Object.fromEntries(cells.map((cell, at) => [keys[at], cell]));
    return fc.array(row.map(toObject), { minLength: 1, maxLength: 4 });
  });

const withoutNulls = (row) => Object.fromEntries(Object.entries(row).filter(([, v]) => v !== null));

async function trip(rows, writing, reading, name) {
  const { stdout: table } = await stepwalk(['flatten', ...writing], JSON.stringify(rows));
  const args = ['unflatten', '--format', 'json', ...reading];
  const back = await (name
    ? stepwalk([...args, name], '', { files: { [name]: table } })
    : stepwalk(args, table));
  const shown = JSON.stringify({ table, stderr: back.stderr });
  expect(back.status, shown).toBe(0);
  expect(JSON.parse(back.stdout), shown).toEqual(rows.map(withoutNulls));
}

const holds = (rows, check) => fc.assert(fc.asyncProperty(rows, check), { numRuns: runs(400) });
/** Two columns of TSV are the output of --paths if the second is named as a JSON value is. */
const isLikePaths = (row) => Object.keys(row).length === 2 && Object.keys(row).every(isJson);

test.for([
  ['csv', 1, []],
  ['csv --bom', 1, []],
  ['csv --delimiter ;', 2, []],
  ['csv --delimiter |', 1, ['--delimiter', '|']],
  ['tsv', 2, []],
  ['tsv', 1, ['--tsv-style', 'escaped']],
])('--format %s, from %i columns on, read with %j', async ([format, columns, reading]) => {
  const rows = tables(columns, 3).filter(([row]) => !isLikePaths(row));
  await holds(rows, (each) => trip(each, ['--format', ...format.split(' ')], reading));
});

test.for(['csv', 'tsv'])('one column in a file named .%s', async (format) => {
  await holds(tables(1, 1), (rows) => trip(rows, ['--format', format], [], `rows.${format}`));
});

test.for(['csv', 'tsv'])('nested rows in %s', async (format) => {
  const filled = leaf.filter((value) => value !== null);
  const nested = fc.oneof(
    filled,
    fc.array(filled),
    fc.dictionary(text, filled, { noNullPrototype: true }),
  );
  const rows = fc.array(fc.record({ id: filled, '#': nested }, { noNullPrototype: true }), {
    minLength: 1,
    maxLength: 3,
  });
  await holds(rows, (each) => trip(each, ['--format', format], []));
});
