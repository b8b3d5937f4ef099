// `stepwalk query`: prints the matches of one path.

import type { Fold } from '../../engine/functions.js';
import { foldingOf } from '../../json/fold.js';
import { readingOfMatches } from '../../json/reading.js';
import { checkHasLocations } from '../../path/locations.js';
import type { Document } from '../input/document.js';
import type { Invocation } from '../invocation.js';
import { isSheet, pathPrinterFor, printerFor } from '../output/formats.js';
import { ArrayPiece } from '../output/json.js';
import type { CommandPath } from '../paths/command-path.js';
import { jqFunctionHint } from '../paths/jq-habits.js';
import { Where } from '../paths/where.js';
import { whyNoMatch } from './no-match.js';
import { printMatches, type Search, type SearchOptions } from './search.js';

export interface QueryOptions extends SearchOptions {
  readonly paths?: boolean;
}

/** How the results are found in a document, and in each part of a large one. */
interface Finder {
  inWhole(document: Document): Iterable<unknown>;
  readonly inParts: 'matches' | 'rows' | 'folded';
  inPart(rest: CommandPath, part: Document): Iterable<unknown>;
}

const matchesIn = (path: CommandPath, document: Document) => path.matches(document.value);

/** `null` has no rows, but it is a match, and every format prints each match. */
function sheetRows(path: CommandPath, document: Document): Iterable<unknown> {
  const isNull = path.singular && path.answer(document.value) === null;
  return isNull ? [null] : path.rows(document.value);
}

/** Adds the matches of each part up, and gives the result after the last. */
function folded(start: () => Fold): Finder['inPart'] {
  let fold = start();
  return (rest, document) => {
    for (const match of matchesIn(rest, document)) fold.add(match);
    if (!document.part?.isLast) return [];
    const result = fold.result();
    fold = start();
    return result === undefined ? [] : [result];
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
  if (folding) return { inWhole, inParts: 'folded', inPart: folded(folding.start) };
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

export async function runQuery(
  run: Invocation,
  path: CommandPath,
  files: readonly string[],
  options: QueryOptions,
): Promise<void> {
  const { paths: withPaths, format, withFilename, slurp } = options;
  if (withPaths) checkHasLocations(path.plan, '--paths');
  const where = Where.of(options);
  const printer = await (withPaths ? pathPrinterFor : printerFor)(run.stdout, options);
  const printsPieces = (format ?? 'jsonl') === 'jsonl' && !withFilename && !options.first;
  const { inWhole, inParts, inPart } = finderFor(path, options, printsPieces);
  const { wanted, streaming } = readingOfMatches(path.plan, { where, slurp }, inParts);
  const rest = streaming?.rest && path.withSteps(streaming.rest);
  const search: Search = {
    path,
    where,
    wanted,
    streaming,
    find: (document) => (rest && document.part ? inPart(rest, document) : inWhole(document)),
    isMatch: () => true,
    whyNone: (sample) => whyNoMatch(sample, path),
  };
  await printMatches(run, search, files, printer, options);
  const hint = run.status === 1 && jqFunctionHint(String(path));
  if (hint) run.warn(hint);
}
