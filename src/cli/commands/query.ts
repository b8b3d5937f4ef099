// `stepwalk query`: prints the matches of one path.
import { isSheet, pathLines, printerFor } from '../output/formats.js';
import type { Selector } from '../selector.js';
import { printMatches, type Search, type SearchOptions, whyMissing } from './search.js';

export interface QueryOptions extends SearchOptions {
  readonly paths?: boolean;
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
