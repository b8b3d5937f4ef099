// `stepwalk extract --group-by`: a row for each group of records.
import { CellPlan } from '../../json/cell-plan.js';
import { columnFillerOf, rowBuilderOf } from '../../json/row-reads.js';
import { allMatches } from '../../path/execute.js';
import { Feed } from '../../rows/feed.js';
import { Grouping } from '../../rows/groups.js';
import { Pipeline } from '../../rows/pipeline.js';
import { type Key, keyAt, type Read } from '../../rows/reads.js';
import { meantForEachRow, type Summary, summaryOf } from '../../rows/summary.js';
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

/** A path that starts with a name or climbs can match nothing in a list. */
function refusePathForRecord(name: string, { plan, climbs }: CommandPath): void {
  const problem = "with --group-by, a column's path starts at the list of the group's records";
  const leavesList = plan.steps[1]?.kind === 'parent' && plan.steps[2]?.kind === 'parent';
  if (climbs || leavesList)
    throw new InputError(`${problem}; to climb, make it another --group-by ${name}=@^^…`);
  const meant = meantForEachRow(plan);
  if (!meant) return;
  const argument = (path: string) => shellWord(`${name}=${path}`);
  const advice = plan.call
    ? `Write ${argument(meant)}`
    : `Write ${argument(meant.replace('[*]', '[0]'))} for the first record's, or ${argument(meant)} for all`;
  throw new InputError(problem, undefined, advice);
}

/** As in any column, a path that can match several values gives their list. */
function keyOf({ plan, singular }: CommandPath): Key {
  const key = keyAt(plan);
  return singular ? key : { ...key, valueIn: (record, run) => allMatches(plan, record, run) };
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

  const keys = keyColumns.map(([, column]) => keyOf(column));
  const found = listColumns.map(([, { plan }]) => summaryOf(plan));
  const summaries = found.includes(undefined) ? undefined : (found as Summary[]);
  // A missing key prints as null, so it is one group with null.
  const grouping = new Grouping(keys, summaries, null);
  const ofLists = listColumns.map(([, { compiled }]): Read => ({ kind: 'list', spec: compiled }));
  const reads = summaries ? grouping.reads : [...grouping.reads, ...ofLists];
  const records = new Records(options, reads);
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
    const { columns } = grouping;
    const fill = columns && columnFillerOf(plan, columns, feed.pass);
    const rowsFrom = fill ? undefined : rowBuilderOf(plan, reads);
    return {
      plan,
      take(cells) {
        fill?.(cells);
        for (const record of rowsFrom?.(cells) ?? []) feed.add(record);
        return false;
      },
    };
  }

  const unmatched = new Map(columns);
  function* rows(): Iterable<Row> {
    for (const [group, keys] of grouping.keysOfGroups.entries()) {
      const list = grouping.held[group]?.rows;
      const results = list
        ? listColumns.map(([, column]) => column.answer(list))
        : grouping.resultsOf(group);
      const answers = [...keys, ...results].values();
      const row: Row = new Map();
      for (const [name, column] of columns) {
        row.set(name, answers.next().value);
        if (hasMatch(column, row.get(name))) unmatched.delete(name);
      }
      yield row;
    }
  }

  const sheet = await printerFor(run.stdout, { ...options, columns: [...columns.keys()] });
  const printer = OrderedPrinter.of(sheet, options, pathInRows(columns, options)) ?? sheet;
  function warnings(sample: () => Document[]): string[] {
    // A limit may have left out the groups in which a column matches.
    for (const _ of rows()) if (unmatched.size === 0) break;
    if (grouping.keysOfGroups.length === 0 || unmatched.size === 0) return [];
    const first = records.sample(sample());
    const among = (some: typeof keyColumns) =>
      new Map(some.filter(([name]) => unmatched.has(name)));
    return [
      ...whyColumnsMiss(among(keyColumns), first, records.each !== undefined),
      ...whyColumnsMiss(among(listColumns), [first], true),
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
