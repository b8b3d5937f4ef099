// `stepwalk query`: prints the matches of one path.

import { CellPlan } from '../../json/cell-plan.js';
import { WILDCARD } from '../../json/cut.js';
import { type Folding, foldingOf } from '../../json/fold.js';
import { readingOfMatches } from '../../json/reading.js';
import { checkHasLocations } from '../../path/locations.js';
import { printSteps } from '../../path/print.js';
import { meantForEachRow } from '../../rows/summary.js';
import type { Document } from '../input/document.js';
import type { Invocation } from '../invocation.js';
import { OrderedPrinter } from '../order/ordered-printer.js';
import { CellPrinter } from '../output/cell-printer.js';
import { isSheet, pathPrinterFor, printerFor } from '../output/formats.js';
import { ArrayPiece } from '../output/json.js';
import type { Printer } from '../output/printer.js';
import type { CommandPath } from '../paths/command-path.js';
import { jqFunctionHint } from '../paths/jq-habits.js';
import { readableWith, readPath } from '../paths/read-path.js';
import { Where } from '../paths/where.js';
import { shellWord } from '../shell.js';
import { whyNoMatch } from './no-match.js';
import { type CellSearch, printMatches, type Search, type SearchOptions } from './search.js';

export interface QueryOptions extends SearchOptions {
  readonly paths?: boolean;
}

/** How the results are found in a document, and in each part of a large one. */
interface Finder {
  inWhole(document: Document): Iterable<unknown>;
  readonly inParts: 'matches' | 'rows' | 'folded';
  inPart(rest: CommandPath, part: Document): Iterable<unknown>;
  /** For a call that folds: takes one more match of its query. */
  add?(match: unknown): void;
}

const matchesIn = (path: CommandPath, document: Document) => path.matches(document.value);

/** `null` has no rows, but it is a match, and every format prints each match. */
function sheetRows(path: CommandPath, document: Document): Iterable<unknown> {
  const isNull = path.singular && path.answer(document.value) === null;
  return isNull ? [null] : path.rows(document.value);
}

/** Adds the matches of each part up, and gives the result after the last. */
function folded({ start }: Folding): Pick<Finder, 'inPart' | 'add'> {
  let fold = start();
  return {
    add: (match) => fold.add(match),
    inPart(rest, document) {
      for (const match of matchesIn(rest, document)) fold.add(match);
      if (!document.part?.isLast) return [];
      const result = fold.result();
      fold = start();
      return result === undefined ? [] : [result];
    },
  };
}

function finderFor(path: CommandPath, options: QueryOptions, printsPieces: boolean): Finder {
  const { slurp } = options;
  if (options.paths) {
    return {
      inWhole: (document) => path.located(document),
      inParts: 'matches',
      inPart: (rest, part) => rest.located(part),
    };
  }
  const inWhole = (document: Document) =>
    isSheet(options) ? sheetRows(path, document) : matchesIn(path, document);
  const folding = foldingOf(path.plan);
  if (folding) return { inWhole, inParts: 'folded', ...folded(folding) };
  const { plain } = path.plan;
  // With --slurp, a longer plain path starts with an index, which is a step into the streamed array.
  const namesArray = plain !== undefined && !(slurp && plain.length > 0);
  if (namesArray && printsPieces) {
    const inPart: Finder['inPart'] = (rest, part) => [
      new ArrayPiece(matchesIn(rest, part), part.part?.isLast === true),
    ];
    return { inWhole, inParts: 'rows', inPart };
  }
  return { inWhole, inParts: isSheet(options) ? 'rows' : 'matches', inPart: matchesIn };
}

/** With --slurp, the documents are the elements that the path's first step selects. */
function cellSearch(
  { plan: path }: CommandPath,
  { add }: Finder,
  { stdout }: Invocation,
  printer: Printer,
  slurp: boolean | undefined,
): CellSearch {
  const folding = slurp ? foldingOf(path) : undefined;
  const plan = new CellPlan();
  plan.select(slurp ? (folding?.query ?? path).steps : [WILDCARD, ...path.steps]);
  // `count` has a spec of no fields, since it needs no value.
  const columns = [folding?.select ? ~plan.match : plan.match];
  const cellPrinter = new CellPrinter(stdout, printer.layout, {
    columns,
    parsed: (cells, rows) => cells.values(columns, rows),
    print: (match, origin) => printer.print(match, origin),
  });
  const isOrdered = !add && printer instanceof OrderedPrinter;
  const screen = isOrdered ? printer.screenOf((steps) => plan.below(steps)) : undefined;
  return {
    plan,
    take(cells) {
      cells.rows = cells.rowsWith(plan.match);
      const hasMatches = cells.rows.length > 0;
      screen?.(cells);
      if (add) for (const match of cells.values(columns)) add(match);
      else cellPrinter.print(cells);
      return !add && hasMatches;
    },
  };
}

/** An aggregate of nothing is 0, so a path that cannot match the array of --slurp would go unnoticed. */
function slurpHint({ plan }: CommandPath): string | undefined {
  const meant = foldingOf(plan) && meantForEachRow(plan);
  return meant && `with --slurp, a path starts at the array of all documents; write ${meant}`;
}

export async function runQuery(
  run: Invocation,
  path: CommandPath,
  files: readonly string[],
  options: QueryOptions,
): Promise<void> {
  const { paths: withPaths, format, withFilename, slurp } = options;
  if (withPaths) checkHasLocations(path.plan, '--paths');
  const where = Where.of(options);
  const output = await (withPaths ? pathPrinterFor : printerFor)(run.stdout, options);
  const ordered = OrderedPrinter.of(output, options, (text) => readPath(text, options));
  const printer = ordered ?? output;
  const printsPieces =
    (format ?? 'jsonl') === 'jsonl' && !withFilename && !options.first && !ordered;
  const finder = finderFor(path, options, printsPieces);
  const { inWhole, inParts, inPart } = finder;
  const { wanted, streaming } = readingOfMatches(path.plan, { where, slurp }, inParts);
  // A sheet has a row for each element of a match, and paths need more than the value.
  const takesCells = !withPaths && !isSheet(options);
  const search: Search = {
    path,
    where,
    wanted,
    streaming,
    find: (document) => (document.part ? inPart(path.on(document), document) : inWhole(document)),
    isMatch: () => true,
    inCells: takesCells ? cellSearch(path, finder, run, printer, slurp) : undefined,
    whyNone: (sample) => whyNoMatch(sample, path),
  };
  await printMatches(run, search, files, printer, options);
  const hint =
    (run.status === 1 && jqFunctionHint(String(path), readableWith(options), slurp)) ||
    (slurp && slurpHint(path));
  if (hint) run.warn(hint);
  if (!ordered?.sawOnlyAnArray || !path.plan.plain) return;
  const elements = shellWord(printSteps([...path.plan.steps, WILDCARD]));
  run.warn(`the only result is an array; to sort or limit its elements, write ${elements}`);
}
