// `stepwalk query`: prints the matches of one path.

import { InputError } from '../errors.js';
import type { Invocation } from '../invocation.js';
import type { Io } from '../io.js';
import { isSheet, printerFor } from '../output/formats.js';
import { pathLines } from '../output/json.js';
import type { Selector } from '../selector.js';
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

export async function runQuery(
  run: Invocation,
  selector: Selector,
  files: readonly string[],
  options: QueryOptions,
): Promise<void> {
  const { paths, format } = options;
  const printer =
    paths && !format
      ? pathLines(run.stdout, options)
      : await printerFor(run.stdout, {
          ...options,
          columns: paths ? ['path', 'value'] : undefined,
        });
  const search: Search = {
    selectors: [selector],
    find(root, document) {
      if (paths) return selector.located(root, document);
      return isSheet(options) ? selector.records(root, document) : selector.matches(root, document);
    },
    isMatch: () => true,
    whyNone: (document) => whyMissing(document.value, selector),
  };
  printMatches(run, search, files, printer, options);
}
