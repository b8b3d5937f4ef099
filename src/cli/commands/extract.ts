// `stepwalk extract`: a row of named fields for each document, or for each match of a path.
import type { Location } from '../../engine/location.js';
import { CellPlan } from '../../json/cell-plan.js';
import { readingOfColumns } from '../../json/reading.js';
import { InputError } from '../errors.js';
import { HeapMeter } from '../heap.js';
import type { Document } from '../input/document.js';
import type { Invocation } from '../invocation.js';
import { CellPrinter } from '../output/cell-printer.js';
import { printerFor } from '../output/formats.js';
import type { Row } from '../output/printer.js';
import type { CommandPath } from '../paths/command-path.js';
import { readPath } from '../paths/read-path.js';
import { Where } from '../paths/where.js';
import { whyMissing, whyNonePasses } from './no-match.js';
import { type CellSearch, printMatches, type Search, type SearchOptions } from './search.js';

export interface ExtractOptions extends SearchOptions {
  readonly each?: string;
}

/** The memory of one match in a list, with enough to spare for the next column's list. */
const BYTES_PER_MATCH = 24;

/** How many rows are searched for the key that a column may have meant. */
const SAMPLED_ROWS = 100;

type Fields = ReadonlyMap<string, CommandPath>;

/** The name and the path of `NAME=PATH`. An `=` after `[?` belongs to a filter. */
export const splitColumn = (column: string) =>
  /^((?:(?!\[\s*\?)[^=])+)=(.*)$/s.exec(column)?.slice(1) as [string, string] | undefined;

function fieldsFrom(columns: readonly string[], options: ExtractOptions): Fields {
  const fields = new Map<string, CommandPath>();
  for (const column of columns) {
    const [name, path] = splitColumn(column) ?? [];
    if (name === undefined || path === undefined)
      throw new InputError(
        `expected NAME=PATH but found '${column}'; write ${column}=${column} for a column, or put a file after --`,
      );
    if (fields.has(name)) throw new InputError(`two columns are named '${name}'`);
    fields.set(name, readPath(path, options, true));
  }
  if (options.withFilename && fields.has('file'))
    throw new InputError("--with-filename adds a column named 'file'; give yours another name");
  return fields;
}

const hasMatch = (field: CommandPath, answer: unknown) =>
  field.singular ? answer !== undefined : (answer as unknown[]).length > 0;

export async function runExtract(
  run: Invocation,
  columns: readonly string[],
  files: () => readonly string[],
  options: ExtractOptions,
): Promise<void> {
  const fields = fieldsFrom(columns, options);
  const each = options.each === undefined ? undefined : readPath(options.each, options);
  const where = Where.of(options, each !== undefined);
  const plans = [...fields.values()].map(({ plan }) => plan);
  const reading = readingOfColumns(plans, each?.plan, { where, slurp: options.slurp });
  const climbs = where?.climbs || [...fields.values()].some((field) => field.climbs);
  const heap = new HeapMeter();
  const unmatched = new Map(fields);
  let hasRows = false;

  /** The values of the rows, or where a path climbs their locations. */
  function* recordsIn(document: Document): Iterable<[unknown, Location?]> {
    const path = each?.on(document);
    if (!path) yield [document.value];
    else if (climbs) for (const row of path.locatedRows(document)) yield [row.value, row];
    else for (const row of path.rows(document.value)) yield [row];
  }

  function* find(document: Document): Iterable<Row> {
    for (const [record, location] of recordsIn(document)) {
      if (each && where && !where.passes(record, location)) continue;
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

  function firstRecords(sample: readonly Document[]): unknown[] {
    const records: unknown[] = [];
    for (const document of sample)
      for (const [record] of recordsIn(document))
        if (records.push(record) === SAMPLED_ROWS) return records;
    return records;
  }

  function columnWarnings(records: readonly unknown[]): string[] {
    const hint =
      !each && Array.isArray(records[0]) ? "\nFor a row per element, add --each '[*]'" : '';
    const warnings = [...unmatched].map(([name, field]) => {
      // A path that climbs cannot be explained from the row alone.
      const reason = field.climbs ? `nothing matches ${field}` : whyMissing(records, field);
      return `the column ${name} never matched: ${reason}`;
    });
    return warnings.map((text, at) => (at === warnings.length - 1 ? text + hint : text));
  }

  function whyNone(sample: Document[]): string {
    const records = firstRecords(sample);
    if (hasRows || !each) return columnWarnings(records).join('\n');
    if (where && records.length > 0) return whyNonePasses(records, where, each);
    return whyMissing(
      sample.map(({ value }) => value),
      each,
    );
  }

  const printer = await printerFor(run.stdout, { ...options, columns: [...fields.keys()] });

  function inCells(): CellSearch {
    const plan = new CellPlan();
    const cellOf = new Map(
      [...fields].map(([name, field]) => [name, plan.below(field.plan.steps)]),
    );
    const [names, columns] = [[...cellOf.keys()], [...cellOf.values()]];
    const cellPrinter = new CellPrinter(run.stdout, printer.layout, {
      columns,
      parsed(cells, rows) {
        const values = cells.values(columns, rows).values();
        return rows.map((): Row => new Map(names.map((name) => [name, values.next().value])));
      },
      print: printer.print,
    });
    return {
      plan,
      take(cells) {
        cellPrinter.print(cells);
        hasRows ||= cells.rows.length > 0;
        for (const name of unmatched.keys())
          if (cells.rowsWith(cellOf.get(name) as number).length > 0) unmatched.delete(name);
        return unmatched.size < fields.size;
      },
    };
  }

  const search: Search = {
    path: fields.values().next().value as CommandPath,
    where: each ? undefined : where,
    ...reading,
    find,
    isMatch,
    inCells: each || options.slurp ? undefined : inCells(),
    whyNone,
    warnings: (sample) =>
      hasRows && unmatched.size > 0 ? columnWarnings(firstRecords(sample())) : [],
  };
  await printMatches(run, search, files(), printer, options);
}
