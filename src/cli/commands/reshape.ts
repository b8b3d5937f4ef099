// `stepwalk flatten` and `stepwalk unflatten`: one result for each document.

import { ConflictError, flatten, LimitError, unflatten } from '../../index.js';
import { InputError } from '../errors.js';
import type { Document } from '../input/document.js';
import { documentsOf } from '../input/files.js';
import type { Invocation } from '../invocation.js';
import { isJsonObject } from '../json/values.js';
import { isSheet, type OutputOptions, printerFor } from '../output/formats.js';
import { printing } from '../output/printer.js';
import { KEY_CASES } from './key-cases.js';

export interface ReshapeOptions extends OutputOptions {
  readonly separator?: string;
  readonly arrays?: 'brackets' | 'dots' | 'keep';
  readonly depth?: number;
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
  files: readonly string[],
  options: ReshapeOptions,
  reshape: (value: unknown, document: Document) => unknown,
): Promise<void> {
  const printer = await printerFor(run.stdout, options);
  printing(printer, () => {
    for (const document of documentsOf(run, files)) {
      const value = document.exactValue();
      const isList = isSheet(options) && Array.isArray(value);
      document.requireHeap(isList ? BYTES_PER_KEY / Math.max(1, value.length) : BYTES_PER_KEY);
      try {
        for (const record of isList ? value : [value]) printer.print(reshape(record, document));
      } catch (error) {
        const isAboutData = error instanceof ConflictError || error instanceof LimitError;
        if (!isAboutData) throw error;
        throw new InputError(
          error.message.replace('; onConflict', '; --on-conflict'),
          document.place,
        );
      }
    }
  });
}

export function runFlatten(
  run: Invocation,
  files: readonly string[],
  options: ReshapeOptions,
): Promise<void> {
  const chosen = { ...sharedOptions(options), depth: options.depth, keys: options.keys };
  return reshapeEach(run, files, options, (value) => flatten(value, chosen));
}

export function runUnflatten(
  run: Invocation,
  files: readonly string[],
  options: ReshapeOptions,
): Promise<void> {
  const chosen = sharedOptions(options);
  return reshapeEach(run, files, options, (value, { place }) => {
    if (isJsonObject(value)) return unflatten(value, chosen);
    if (Array.isArray(value) && value.every(isJsonObject))
      return value.map((record) => unflatten(record, chosen));
    throw new InputError('unflatten needs an object of flat keys, or a list of them', place);
  });
}
