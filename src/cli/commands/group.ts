// `stepwalk extract --group-by`: a row for each group of records.
import { CellPlan } from '../../json/cell-plan.js';
import { WILDCARD } from '../../json/cut.js';
import { rowBuilderOf } from '../../json/row-reads.js';
import { allMatches, firstMatch } from '../../path/execute.js';
import { printSteps } from '../../path/print.js';
import { Feed } from '../../rows/feed.js';
import { Grouping } from '../../rows/groups.js';
import { Pipeline } from '../../rows/pipeline.js';
import { type Key, type Read, valuesAt } from '../../rows/reads.js';
import { type Summary, summaryOf } from '../../rows/summary.js';
import { InputError } from '../errors.js';
import { holdingInHeap } from '../held-rows.js';
import type { Document } from '../input/document.js';
import type { Invocation } from '../invocation.js';
import { OrderedPrinter } from '../order/ordered-printer.js';
import { printerFor } from '../output/formats.js';
import type { Row } from '../output/printer.js';
import type { CommandPath } from '../paths/command-path.js';
import { shellWord } from '../shell.js';
import { columnsFrom, hasMatch, pathInRows } from './columns.js';
import { whyColumnsMiss } from './no-match.js';
import { type RecordOptions, Records } from './records.js';
import { type CellSearch, printMatches, type Search } from './search.js';

export interface GroupOptions extends RecordOptions {
  readonly groupBy: readonly string[];
}

/** A path that starts with a name or climbs can match nothing in a list, and an aggregate would hide that. */
function refusePathForRecord(name: string, column: CommandPath): void {
  const { querySteps: steps, plan } = column;
  const problem = "with --group-by, a column's path starts at the list of the group's records";
  if (column.climbs) throw new InputError(`${problem}; to climb, make ${name} another --group-by`);
  if (steps[0]?.kind !== 'key' || steps[0].index !== undefined) return;
  const ofAll = printSteps([WILDCARD, ...steps]);
  const argument = (path: string) => shellWord(`${name}=${path}`);
  const advice = plan.call
    ? `Write ${argument(`${plan.call.name}(${ofAll})`)}`
    : `Write ${argument(`[0]${ofAll.slice(3)}`)} for the first record's, or ${argument(ofAll)} for all`;
  throw new InputError(problem, undefined, advice);
}

export async function runGroups(
  run: Invocation,
  given: readonly string[],
  files: () => readonly string[],
  options: GroupOptions,
): Promise<void> {
  const columns = columnsFrom([...options.groupBy, ...given], options);
  const keyColumns = [...columns].slice(0, options.groupBy.length);
  const listColumns = [...columns].slice(options.groupBy.length);
  for (const [name, column] of listColumns) refusePathForRecord(name, column);

  const unmatchedKeys = new Map(keyColumns);
  const keys = keyColumns.map(
    ([name, column]): Key => ({
      reads: [valuesAt(column.plan)],
      valueIn(record, run) {
        const answer = (column.singular ? firstMatch : allMatches)(column.plan, record, run);
        if (unmatchedKeys.size > 0 && hasMatch(column, answer)) unmatchedKeys.delete(name);
        // Both print as null, so they are one group.
        return answer ?? null;
      },
    }),
  );
  const found = listColumns.map(([, { plan }]) => summaryOf(plan));
  const summaries = found.includes(undefined) ? undefined : (found as Summary[]);
  const readOfLists = (): Read[] =>
    listColumns.map(([, { compiled }]) => ({ kind: 'list', spec: compiled }));
  const reads = [
    ...keys.flatMap((key) => key.reads),
    ...(summaries?.flatMap((summary) => summary.reads) ?? readOfLists()),
  ];
  const records = new Records(options, reads);
  const grouping = new Grouping(keys, summaries);
  const holding = summaries
    ? holdingInHeap('groups', 'group by fewer values, or keep fewer records with --where')
    : holdingInHeap('records', 'count, sum, avg, min, max, [0] and [-1] hold none');
  const feed = new Feed(new Pipeline(), holding, (record, pass) => grouping.add(record, pass));

  function find(document: Document): Iterable<Row> {
    for (const record of records.passingIn(document)) feed.add(...record);
    return [];
  }

  function inCells(): CellSearch {
    const plan = new CellPlan();
    const rowsFrom = rowBuilderOf(plan, reads);
    return {
      plan,
      take(cells) {
        for (const record of rowsFrom(cells)) feed.add(record);
        return false;
      },
    };
  }

  const unmatched = new Map(listColumns);
  function* rows(): Iterable<Row> {
    for (const { keys, folds, held } of grouping.groups) {
      const row: Row = new Map(keyColumns.map(([name], at) => [name, keys[at]]));
      for (const [at, [name, column]] of listColumns.entries()) {
        const answer = held ? column.answer(held.rows) : folds[at]?.result();
        if (hasMatch(column, answer)) unmatched.delete(name);
        row.set(name, answer);
      }
      yield row;
    }
  }

  const sheet = await printerFor(run.stdout, { ...options, columns: [...columns.keys()] });
  const printer = OrderedPrinter.of(sheet, options, pathInRows(columns, options)) ?? sheet;
  function warnings(sample: () => Document[]): string[] {
    if (grouping.groups.length === 0 || unmatchedKeys.size + unmatched.size === 0) return [];
    const first = records.sample(sample());
    return [
      ...whyColumnsMiss(unmatchedKeys, first, records.each !== undefined),
      ...whyColumnsMiss(unmatched, [first], true),
    ];
  }
  const search: Search = {
    path: keyColumns[0]?.[1] as CommandPath,
    ...records.source,
    find,
    atEnd: rows,
    isMatch: () => true,
    inCells: records.areDocuments ? inCells() : undefined,
    whyNone: (sample) =>
      records.each ? records.whyNone(sample, records.each) : 'there are no records',
    warnings,
  };
  await printMatches(run, search, files(), printer, options);
}
