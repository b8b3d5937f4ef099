// `stepwalk flatten` and `stepwalk unflatten`: one result for each document.

import { flatten } from '../../flat/flatten.js';
import { unflatten } from '../../flat/unflatten.js';
import type { Cells } from '../../json/cells.js';
import { readingOfMatches } from '../../json/reading.js';
import { planOf } from '../../path/resolve.js';
import { atPlace, InputError } from '../errors.js';
import type { BatchFacts, Document } from '../input/document.js';
import { eachDocument, type Source } from '../input/documents.js';
import type { InputOptions } from '../input/reader.js';
import type { Invocation } from '../invocation.js';
import { isJsonObject, type JsonObject } from '../json/values.js';
import { envLines } from '../output/env.js';
import { isSheet, type OutputOptions, printerFor } from '../output/formats.js';
import { printing } from '../output/printer.js';
import { Where, type WhereOptions } from '../paths/where.js';
import { tablesToo } from '../tables/tables-too.js';
import { flatInOrder, nestedInOrder } from './flat-order.js';
import { type Pass, printFlatSheet } from './flat-sheet.js';
import { KEY_CASES } from './key-cases.js';

export interface ReshapeOptions extends OutputOptions, InputOptions, WhereOptions {
  readonly separator?: string;
  readonly arrays?: 'brackets' | 'dots' | 'keep';
  readonly depth?: number;
  readonly quote?: boolean;
  readonly keys?: 'path' | 'leaf';
  readonly transformKey?: keyof typeof KEY_CASES;
  readonly onConflict?: 'throw' | 'first' | 'last';
}

/** A flat key, with its place in the result and in the list of the result's keys. */
const BYTES_PER_KEY = 200;

function sharedOptions({ separator, arrays, transformKey, onConflict }: ReshapeOptions) {
  return { separator, arrays, onConflict, transformKey: transformKey && KEY_CASES[transformKey] };
}

async function reshapeEach(
  run: Invocation,
  input: Pick<Source, 'files' | 'otherwise'> & Partial<Pass>,
  options: ReshapeOptions,
  reshape: (value: unknown, document: Document) => unknown,
): Promise<void> {
  const where = Where.of(options);
  const printer = input.printer ?? (await printerFor(run.stdout, options));
  let hasDocuments = false;
  function print(document: Document): undefined {
    const { value, part, batch } = document;
    hasDocuments = true;
    const isList = isSheet(options) && Array.isArray(value);
    const records = part ? [...(value as Map<number, unknown>).values()] : isList ? value : [value];
    document.requireHeap(BYTES_PER_KEY / Math.max(1, records.length));
    try {
      for (const record of records)
        printer.print(reshape(record, document), { name: batch.name, isOrdinary: false });
    } catch (error) {
      throw atPlace(error, document.place);
    }
  }
  // The rows of a sheet are the elements of an array, which can then stream.
  const inParts = isSheet(options) ? 'rows' : 'matches';
  const reading = readingOfMatches(planOf([]), { where, slurp: options.slurp }, inParts);
  const inCells = input.inCells?.(print);
  const cells = inCells && {
    plan: inCells.plan,
    take(found: Cells<BatchFacts>) {
      hasDocuments ||= found.rows.length > 0;
      inCells.take(found);
    },
  };
  const source = { ...input, ...reading, options, cells, keeps: where?.keeps };
  await printing(printer, () => eachDocument(run, source, print));
  if (!hasDocuments) run.status = 1;
}

export function runFlatten(
  run: Invocation,
  files: readonly string[],
  options: ReshapeOptions,
): Promise<void> {
  const isEnv = options.format === 'env';
  const chosen = {
    ...sharedOptions(options),
    depth: options.depth,
    keys: options.keys,
    quote: options.quote === false ? false : undefined,
    // A variable's name is made from the key in its usual spelling, which tells the names apart.
    ...(isEnv && { separator: undefined, quote: undefined }),
  };
  const flat = (value: unknown) =>
    options.verbatim ? flatInOrder(value, chosen) : flatten(value, chosen);
  const read = (pass?: Pass) => reshapeEach(run, { files, ...pass }, options, flat);
  if (isEnv) return read({ printer: envLines(run, options) });
  if (options.format !== 'csv' && options.format !== 'tsv') return read();
  const keysArePaths = Object.values(chosen).every((choice) => choice === undefined);
  return printFlatSheet(run, options, keysArePaths, read);
}

export function runUnflatten(
  run: Invocation,
  files: readonly string[],
  options: ReshapeOptions,
): Promise<void> {
  const chosen = sharedOptions(options);
  const nested = (flat: JsonObject) =>
    options.verbatim ? nestedInOrder(flat, chosen) : unflatten(flat, chosen);
  const input = { files, otherwise: tablesToo(run, options) };
  return reshapeEach(run, input, options, (value, { place }) => {
    if (isJsonObject(value)) return nested(value);
    if (Array.isArray(value) && value.every(isJsonObject)) return value.map(nested);
    throw new InputError('unflatten needs an object of flat keys, or a list of them', place);
  });
}
