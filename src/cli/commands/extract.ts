// `stepwalk extract`: a row of named fields for each document, or for each match of a path.
import type { Location } from '../../engine/location.js';

import { InputError } from '../errors.js';
import { ExactPath } from '../exact-path.js';
import { HeapMeter } from '../heap.js';
import type { Document } from '../input/document.js';
import type { Invocation } from '../invocation.js';
import { printerFor } from '../output/formats.js';
import type { Row } from '../output/printer.js';
import { printMatches, type SearchOptions, whyMissing } from './search.js';

export interface ExtractOptions extends SearchOptions {
  readonly each?: string;
}

/** The memory of one match in a list, with enough to spare for the next column's list. */
const BYTES_PER_MATCH = 24;

function fieldsFrom(columns: readonly string[], strict: boolean | undefined) {
  const fields = new Map<string, ExactPath>();
  for (const column of columns) {
    // An `=` after `[?` belongs to a filter.
    const [, name, path] = /^((?:(?!\[\s*\?)[^=])+)=(.*)$/s.exec(column) ?? [];
    if (name === undefined || path === undefined)
      throw new InputError(
        `expected NAME=PATH but found '${column}'; write ${column}=${column} for a column, or put a file after --`,
      );
    if (fields.has(name)) throw new InputError(`two columns are named '${name}'`);
    fields.set(name, new ExactPath(path, strict, true));
  }
  return fields;
}

export async function runExtract(
  run: Invocation,
  columns: readonly string[],
  files: () => readonly string[],
  options: ExtractOptions,
): Promise<void> {
  const fields = fieldsFrom(columns, options.strict);
  const each = options.each === undefined ? undefined : new ExactPath(options.each, options.strict);
  const heap = new HeapMeter();
  const paths = [...fields.values(), ...(each ? [each] : [])];
  const climbs = paths.some((path) => path.climbs);
  const recordsIn = (root: unknown, document: Document) => each?.rows(root, document) ?? [root];

  function* find(root: unknown, document: Document): Iterable<Row> {
    const located = each && climbs ? each.locatedRows(document) : undefined;
    for (const record of located ?? recordsIn(root, document)) {
      const location = located && (record as Location);
      const row: Row = new Map();
      for (const [name, field] of fields) {
        const answer =
          location && field.climbs
            ? field.answerAt(location, document)
            : field.answer(location ? location.value : record, document);
        if (!field.singular && !heap.canGrowBy((answer as unknown[]).length * BYTES_PER_MATCH))
          throw document.tooLargeForHeap();
        row.set(name, answer);
      }
      yield row;
    }
  }

  function isMatch(row: unknown): boolean {
    for (const [name, field] of fields) {
      const answer = (row as Row).get(name);
      if (field.singular ? answer !== undefined : (answer as unknown[]).length > 0) return true;
    }
    return false;
  }

  function whyNone(document: Document): string {
    const [record] = recordsIn(document.value, document);
    if (each && record === undefined) return whyMissing(document.value, each);
    const hint = !each && Array.isArray(record) ? "\nFor a row per element, add --each '[*]'" : '';
    return whyMissing(record, paths[0] as ExactPath) + hint;
  }

  const printer = await printerFor(run.stdout, { ...options, columns: [...fields.keys()] });
  printMatches(run, { paths, find, isMatch, whyNone }, files(), printer, options);
}
