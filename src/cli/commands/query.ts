// `stepwalk query`: prints the matches of one path.
import { existsSync } from 'node:fs';
import { InputError } from '../errors.js';
import { isSheet, pathLines, printerFor } from '../output/formats.js';
import { Selector } from '../selector.js';
import { printMatches, type Search, type SearchOptions, whyMissing } from './search.js';

export interface QueryOptions extends SearchOptions {
  readonly paths?: boolean;
}

/** A file's name is often a valid path, so swapped arguments would only give a puzzling error. */
export function selectorOf(path: string, [file]: readonly string[], strict?: boolean): Selector {
  if (
    file !== undefined &&
    file !== '-' &&
    !existsSync(file) &&
    /\.\w*json\w*$/i.test(path) &&
    existsSync(path)
  ) {
    throw new InputError(`the path comes before the file: stepwalk '${file}' ${path}`);
  }
  return new Selector(path, strict);
}

export async function runQuery(
  selector: Selector,
  files: readonly string[],
  options: QueryOptions,
): Promise<void> {
  const { paths, format } = options;
  const printer =
    paths && !format
      ? pathLines(options)
      : await printerFor(options, paths ? ['path', 'value'] : undefined);
  const search: Search = {
    selectors: [selector],
    find(root, document) {
      if (paths) return selector.located(root, document);
      return isSheet(options) ? selector.records(root, document) : selector.matches(root, document);
    },
    isMatch: () => true,
    whyNone: (document) => whyMissing(document.value, selector),
  };
  printMatches(search, files, printer, options);
}
