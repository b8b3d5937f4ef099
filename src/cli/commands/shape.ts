// `--shape`: a row for each path below the matches, with its types, its count and an example.
import { readingOfPieces } from '../../json/reading.js';
import type { Document } from '../input/document.js';
import type { Invocation } from '../invocation.js';
import { Shape } from '../json/shape.js';
import { printerFor } from '../output/formats.js';
import type { Printer } from '../output/printer.js';
import type { CommandPath } from '../paths/command-path.js';
import { Where } from '../paths/where.js';
import { whyNoMatch } from './no-match.js';
import { printMatches, type Search, type SearchOptions } from './search.js';

const COLUMNS = ['path', 'types', 'count', 'example'];

export async function runShape(
  run: Invocation,
  path: CommandPath,
  files: readonly string[],
  options: SearchOptions,
): Promise<void> {
  const { slurp, format = 'table' } = options;
  const { steps } = path.plan;
  const where = Where.of(options);
  const { wanted, streaming } = readingOfPieces(path.plan, { where, slurp });

  const shape = new Shape();
  function find(document: Document): Iterable<unknown> {
    const { value, part } = document;
    if (!part || streaming?.route) return path.on(document).matches(value);
    for (const [key, child] of value as Map<string | number, unknown>)
      shape.add(child, [...part.trail.slice(steps.length), key]);
    return [];
  }

  const rows = await printerFor(run.stdout, { ...options, format, columns: COLUMNS });
  const printer: Printer = {
    print: (match) => shape.add(match, []),
    finish(afterFault) {
      for (const row of shape.rows(String(path))) rows.print(new Map(Object.entries(row)));
      rows.finish?.(afterFault);
    },
  };
  const search: Search = {
    path,
    where,
    wanted,
    streaming,
    find,
    isMatch: () => true,
    whyNone: (sample) => whyNoMatch(sample, path),
  };
  await printMatches(run, search, files, printer, options);
}
