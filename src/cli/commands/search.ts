// The loop that `query` and `extract` share: print each document's results, or say why there is none.

import { explain } from '../../index.js';
import type { ExactPath } from '../exact-path.js';
import { eachExactResult } from '../exact-results.js';
import type { Document } from '../input/document.js';
import { documentsOf } from '../input/files.js';
import type { Invocation } from '../invocation.js';
import type { OutputOptions } from '../output/formats.js';
import { type Printer, printing } from '../output/printer.js';

export interface SearchOptions extends OutputOptions {
  readonly first?: boolean;
  readonly strict?: boolean;
}

export interface Search {
  readonly paths: readonly ExactPath[];
  find(root: unknown, document: Document): Iterable<unknown>;
  isMatch(result: unknown): boolean;
  whyNone(document: Document): string;
}

export function whyMissing(root: unknown, path: ExactPath): string {
  const explanation = explain(root, path.compiled);
  return explanation.found ? `${path} has no rows` : explanation.message;
}

/** Sets the exit status to 1 if nothing matches. */
export function printMatches(
  run: Invocation,
  search: Search,
  files: readonly string[],
  printer: Printer,
  { first }: SearchOptions,
): void {
  let matched = false;
  let reason: string | undefined;
  const take = (result: unknown) => {
    const isMatch = search.isMatch(result);
    if (isMatch || !first) printer.print(result);
    matched ||= isMatch;
    return !(first && matched);
  };
  printing(printer, () => {
    for (const document of documentsOf(run, files)) {
      eachExactResult(document, search.paths, (root) => search.find(root, document), take);
      if (matched && first) break;
      if (!matched && run.stderr.terminal) reason ??= search.whyNone(document);
    }
  });
  if (matched) return;
  run.status = 1;
  run.stdout.flush();
  if (reason) run.tell(reason);
}
