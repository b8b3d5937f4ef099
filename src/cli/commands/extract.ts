// `stepwalk extract`: a row of named fields for each document, or for each match of a path.
import type { Step } from '../../../grammar/steps.js';
import { CellPlan } from '../../json/cell-plan.js';
import { valuesAt } from '../../rows/reads.js';
import { InputError } from '../errors.js';
import { HeapMeter } from '../heap.js';
import type { Document } from '../input/document.js';
import type { Invocation } from '../invocation.js';
import { OrderedPrinter } from '../order/ordered-printer.js';
import { CellPrinter } from '../output/cell-printer.js';
import { printerFor } from '../output/formats.js';
import type { Printer, Row } from '../output/printer.js';
import type { CommandPath } from '../paths/command-path.js';
import { columnsFrom, hasMatch, pathInRows } from './columns.js';
import { whyColumnsMiss } from './no-match.js';
import { type RecordOptions, Records } from './records.js';
import { type CellSearch, printMatches, type Search } from './search.js';

/** The memory of one match in a list, with enough to spare for the next column's list. */
const BYTES_PER_MATCH = 24;

export async function runExtract(
  run: Invocation,
  columns: readonly string[],
  files: () => readonly string[],
  options: RecordOptions,
): Promise<void> {
  const fields = columnsFrom(columns, options);
  if (options.withFilename && fields.has('file'))
    throw new InputError("--with-filename adds a column named 'file'; give yours another name");
  const records = new Records(
    options,
    [...fields.values()].map(({ plan }) => valuesAt(plan)),
  );
  const heap = new HeapMeter();
  const unmatched = new Map(fields);
  let hasRows = false;

  function* find(document: Document): Iterable<Row> {
    for (const [record, location] of records.passingIn(document)) {
      hasRows = true;
      const row: Row = new Map();
      for (const [name, field] of fields) {
        const answer =
          location && field.climbs ? field.answerAt(location, document) : field.answer(record);
        if (!field.singular && !heap.canGrowBy((answer as unknown[]).length * BYTES_PER_MATCH))
          throw document.tooLargeForHeap();
        if (unmatched.size > 0 && hasMatch(field, answer)) unmatched.delete(name);
        row.set(name, answer);
      }
      yield row;
    }
  }

  function isMatch(row: unknown): boolean {
    for (const [name, field] of fields) if (hasMatch(field, (row as Row).get(name))) return true;
    return false;
  }

  const sheet = await printerFor(run.stdout, { ...options, columns: [...fields.keys()] });
  const ordered = OrderedPrinter.of(sheet, options, pathInRows(fields, options));
  const printer: Printer = ordered ?? sheet;

  function inCells(): CellSearch {
    const plan = new CellPlan();
    const cellOf = new Map(
      [...fields].map(([name, field]) => [name, plan.below(field.plan.steps)]),
    );
    const [names, columns] = [[...cellOf.keys()], [...cellOf.values()]];
    const screen = ordered?.screenOf(([column, ...inside]: readonly Step[]) =>
      plan.below([...(fields.get(column?.name as string)?.plan.steps ?? []), ...inside]),
    );
    const cellPrinter = new CellPrinter(run.stdout, printer.layout, {
      columns,
      parsed(cells, rows) {
        const values = cells.values(columns, rows).values();
        return rows.map((): Row => new Map(names.map((name) => [name, values.next().value])));
      },
      print: (row, origin) => printer.print(row, origin),
    });
    return {
      plan,
      take(cells) {
        hasRows ||= cells.rows.length > 0;
        for (const name of unmatched.keys())
          if (cells.rowsWith(cellOf.get(name) as number).length > 0) unmatched.delete(name);
        screen?.(cells);
        cellPrinter.print(cells);
        return unmatched.size < fields.size;
      },
    };
  }

  const columnWarnings = (sample: Document[]) =>
    whyColumnsMiss(unmatched, records.sample(sample), records.each !== undefined);
  const stopsEarly = options.limit === 0 || (options.limit !== undefined && !options.sortBy);
  const search: Search = {
    path: fields.values().next().value as CommandPath,
    ...records.source,
    find,
    isMatch,
    // Where a limit stops the reading, the warnings must not depend on how much came with the last row.
    inCells: records.areDocuments && !stopsEarly ? inCells() : undefined,
    whyNone: (sample) =>
      hasRows || !records.each
        ? columnWarnings(sample).join('\n')
        : records.whyNone(sample, records.each),
    warnings: (sample) => (hasRows && unmatched.size > 0 ? columnWarnings(sample()) : []),
  };
  await printMatches(run, search, files(), printer, options);
}
