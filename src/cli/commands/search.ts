// The loop that `query` and `extract` share: print each document's results, or say why there is none.

import type { CellPlan } from '../../json/cell-plan.js';
import type { Cells } from '../../json/cells.js';
import type { Reading } from '../../json/reading.js';
import { type BatchFacts, Document } from '../input/document.js';
import { eachDocument } from '../input/documents.js';
import type { InputOptions } from '../input/reader.js';
import { Sample } from '../input/sample.js';
import type { Invocation } from '../invocation.js';
import type { OrderOptions } from '../order/flags.js';
import type { OutputOptions } from '../output/formats.js';
import { type Printer, printing } from '../output/printer.js';
import type { CommandPath } from '../paths/command-path.js';
import type { Where, WhereOptions } from '../paths/where.js';
import { whyNonePasses } from './no-match.js';

export interface SearchOptions extends OutputOptions, InputOptions, WhereOptions, OrderOptions {
  readonly first?: boolean;
}

/** The same search, for documents that come as cells. */
export interface CellSearch {
  readonly plan: CellPlan;
  /** Prints or adds up their results, and says whether any is a match. */
  take(cells: Cells<BatchFacts>): boolean;
}

export interface Search extends Reading {
  readonly path: CommandPath;
  /** The condition on documents. */
  readonly where: Where | undefined;
  find(document: Document): Iterable<unknown>;
  /** The results that are known only once all documents have been read. */
  atEnd?(): Iterable<unknown>;
  isMatch(result: unknown): boolean;
  readonly inCells?: CellSearch | undefined;
  /** Both are given the first documents, with nothing left out. */
  whyNone(sample: Document[]): string;
  /** Anything else to say at the end, also into a pipe. It asks for the sample only if it needs it. */
  warnings?(sample: () => Document[]): string[];
}

const SAMPLED = { name: '', values: 0, isOrdinary: false };

/** Sets the exit status to 1 if nothing matches. */
export async function printMatches(
  run: Invocation,
  search: Search,
  files: readonly string[],
  printer: Printer,
  options: SearchOptions,
): Promise<void> {
  const { first, slurp } = options;
  const { where } = search;
  const sample = run.stderr.terminal || search.warnings ? new Sample(options) : undefined;
  let [hasDocuments, matched] = [false, false];
  /** False means that no more are wanted. */
  function print(results: Iterable<unknown>, origin?: BatchFacts): boolean {
    for (const result of results) {
      const isMatch = search.isMatch(result);
      if (isMatch || !first) printer.print(result, origin);
      matched ||= isMatch;
      if ((first && matched) || printer.wantsMore === false) return false;
    }
    return true;
  }
  function take(document: Document): boolean {
    hasDocuments = true;
    return print(search.find(document), document.batch);
  }
  // With --first, little is read, and no more than one result may be printed.
  const inCells = first ? undefined : search.inCells;
  if (where) inCells?.plan.require(where.condition);
  const cells = inCells && {
    plan: inCells.plan,
    take(found: Cells<BatchFacts>) {
      hasDocuments ||= found.rows.length > 0;
      matched = inCells.take(found) || matched;
      return printer.wantsMore !== false;
    },
  };
  const source = { ...search, files, options, sample, cells, keeps: where?.keeps };
  await printing(printer, async () => {
    await eachDocument(run, source, take);
    print(search.atEnd?.() ?? []);
  });
  for (const warning of printer.warnings ?? []) run.warn(warning);
  if (!matched) run.status = 1;
  if (!sample) return;

  let caveat = '';
  function sampled(): Document[] {
    const start = (sample as Sample).read();
    caveat = start.caveat;
    const all = start.documents.map((value) => new Document(value, 1, SAMPLED));
    const kept = where && hasDocuments ? all.filter(where.keeps) : all;
    const values = kept.map(({ value }) => value);
    return slurp ? [new Document(values, 1, SAMPLED)] : kept;
  }
  function whyNone(): string {
    const documents = sampled();
    if (hasDocuments || !where) return search.whyNone(documents);
    return whyNonePasses(
      documents.map(({ value }) => value),
      where,
      search.path,
    );
  }
  const messages = !matched && run.stderr.terminal ? [whyNone()] : search.warnings?.(sampled);
  for (const message of messages ?? []) run.warn(caveat + message);
}
