// `stepwalk query`: prints the matches of one path.

import { InputError } from '../errors.js';
import type { ExactPath } from '../exact-path.js';
import type { Document } from '../input/document.js';
import type { Invocation } from '../invocation.js';
import type { Io } from '../io.js';
import { isSheet, printerFor } from '../output/formats.js';
import { pathLines } from '../output/json.js';
import { printMatches, type Search, type SearchOptions, whyMissing } from './search.js';

export interface QueryOptions extends SearchOptions {
  readonly paths?: boolean;
}

/** A file's name is often a valid path, so swapped arguments would only give a puzzling error. */
export function refuseSwappedArguments(io: Io, path: string, [file]: readonly string[]): void {
  if (file === undefined || file === '-' || !/\.\w*json\w*$/i.test(path)) return;
  if (io.exists(path) && !io.exists(file))
    throw new InputError(`the path comes before the file: stepwalk '${file}' ${path}`);
}

/** `null` has no rows, but it is a match, and every format prints each match. */
function sheetRows(path: ExactPath, root: unknown, document: Document): Iterable<unknown> {
  return path.singular && path.answer(root, document) === null ? [null] : path.rows(root, document);
}

export async function runQuery(
  run: Invocation,
  path: ExactPath,
  files: readonly string[],
  options: QueryOptions,
): Promise<void> {
  const { paths: withPaths, format } = options;
  const printer =
    withPaths && !format
      ? pathLines(run.stdout, options)
      : await printerFor(run.stdout, {
          ...options,
          columns: withPaths ? ['path', 'value'] : undefined,
        });
  const search: Search = {
    paths: [path],
    find(root, document) {
      if (withPaths) return path.located(root, document);
      return isSheet(options) ? sheetRows(path, root, document) : path.matches(root, document);
    },
    isMatch: () => true,
    whyNone: (document) => whyMissing(document.value, path),
  };
  printMatches(run, search, files, printer, options);
}
