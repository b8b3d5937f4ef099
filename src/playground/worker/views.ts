// A result as pages of matches, of JSON, of flat keys and of a table.
import { leaves, toKeys } from 'stepwalk';
import type { Cell, Content, Entry, Page, View } from '../protocol.js';
import { type Container, isContainer } from './document.js';
import type { Match, Result } from './result.js';
import { clipped, linesOf, previewOf } from './write.js';

const ROWS_PER_PAGE = 100;
const LINES_PER_PAGE = 200;
/** How far past a page the rows are counted, in the views that have to make them to count them. */
const ROWS_AHEAD = 5000;
const MAX_COLUMNS = 40;
const PREVIEW_LENGTH = 200;
const CELL_LENGTH = 80;
const LINE_LENGTH = 2000;
const MAX_COPIED_MILLIONS = 100;

export type Pager = (page: number) => Page;
type Draw<Row> = (rows: Row[]) => Content;

const clampPage = (page: number, rows: number, size: number) =>
  Math.max(0, Math.min(page, Math.ceil(rows / size) - 1));

function countedPager(rows: number, rowAt: (index: number) => Match, draw: Draw<Match>): Pager {
  const size = ROWS_PER_PAGE;
  return (page) => {
    const number = clampPage(page, rows, size);
    const length = Math.min(size, rows - number * size);
    const content = draw(Array.from({ length }, (_, index) => rowAt(number * size + index)));
    return { content, number, size, rows, isCounted: true };
  };
}

function lazyPager<Row>(source: Iterator<Row>, size: number, draw: Draw<Row>): Pager {
  const made: Row[] = [];
  let isCounted = false;
  return (page) => {
    while (!isCounted && made.length < page * size + ROWS_AHEAD) {
      const next = source.next();
      if (next.done) isCounted = true;
      else made.push(next.value);
    }
    const number = clampPage(page, made.length, size);
    const content = draw(made.slice(number * size, (number + 1) * size));
    return { content, number, size, rows: made.length, isCounted };
  };
}

function* jsonLines(result: Result): Generator<string> {
  yield '[';
  let left = result.count;
  for (const match of result) yield* linesOf(result.document, match, 1, --left > 0 ? ',' : '');
  yield ']';
}

/** Each leaf once, though matches may overlap. */
function* flatLeaves(result: Result): Generator<Match> {
  const seen = new Set<number>();
  for (const match of result) {
    // Inside a list, even an empty object is a leaf.
    for (const [path] of leaves([match.value])) {
      const leaf = result.below(match, toKeys(path).slice(1));
      const id = leaf.keyOf ?? leaf.id;
      if (id !== undefined && seen.has(id)) continue;
      if (id !== undefined) seen.add(id);
      yield leaf;
    }
  }
}

function* flatLines(result: Result): Generator<string> {
  yield '{';
  let line: string | undefined;
  for (const leaf of flatLeaves(result)) {
    if (line) yield `${line},`;
    const key = JSON.stringify(result.placeOf(leaf).path);
    line = `  ${key}: ${previewOf(result.document, leaf, Number.POSITIVE_INFINITY)}`;
  }
  if (line) yield line;
  yield '}';
}

function entriesOf(result: Result, matches: Match[]): Content {
  const entryOf = (match: Match): Entry => ({
    ...result.placeOf(match),
    preview: previewOf(result.document, match, PREVIEW_LENGTH),
  });
  return { kind: 'entries', entries: matches.map(entryOf) };
}

const isRecord = (value: unknown): value is Container =>
  isContainer(value) && !Array.isArray(value);

function tableOf(result: Result, rows: Match[]): Content {
  const records = rows.map(({ value }) => value).filter(isRecord);
  const allNames = [...new Set(records.flatMap((record) => Object.keys(record)))];
  const names = allNames.slice(0, MAX_COLUMNS);
  const hasOthers = records.length < rows.length;
  const cellOf = (match: Match): Cell =>
    typeof match.value === 'string'
      ? { text: clipped(match.value, CELL_LENGTH), isString: true }
      : { text: previewOf(result.document, match, CELL_LENGTH), isString: false };
  const cellsOf = (row: Match) => {
    const { value } = row;
    const cells = names.map((name) =>
      isRecord(value) && Object.hasOwn(value, name) ? cellOf(result.below(row, [name])) : undefined,
    );
    return hasOthers ? [...cells, isRecord(value) ? undefined : cellOf(row)] : cells;
  };
  return {
    kind: 'table',
    columns: hasOthers ? [...names, 'value'] : names,
    hiddenColumns: allNames.length - names.length,
    rows: rows.map((row) => ({ ...result.placeOf(row), cells: cellsOf(row) })),
  };
}

/** As in the command, a path that names one array gives a row for each element. */
function tablePager(result: Result): Pager {
  const draw = (rows: Match[]) => tableOf(result, rows);
  const first = result.matchAt(0);
  return result.compiled.singular && Array.isArray(first.value) && first.value.length > 0
    ? countedPager(first.value.length, (index) => result.below(first, [index]), draw)
    : countedPager(result.count, (index) => result.matchAt(index), draw);
}

export function pagerFor(result: Result, view: View): Pager {
  const drawEntries = (matches: Match[]) => entriesOf(result, matches);
  switch (view) {
    case 'matches':
      return countedPager(result.count, (index) => result.matchAt(index), drawEntries);
    case 'json':
      return lazyPager(jsonLines(result), LINES_PER_PAGE, (lines) => ({
        kind: 'lines',
        lines: lines.map((line) => clipped(line, LINE_LENGTH)),
      }));
    case 'flat':
      return lazyPager(flatLeaves(result), ROWS_PER_PAGE, drawEntries);
    case 'table':
      return tablePager(result);
  }
}

/** All of a result, with nothing cut off. */
export function wholeText(result: Result, flat: boolean): string {
  const lines: string[] = [];
  let length = 0;
  for (const line of flat ? flatLines(result) : jsonLines(result)) {
    length += line.length + 1;
    if (length > MAX_COPIED_MILLIONS * 1e6)
      throw new Error(
        `The result has over ${MAX_COPIED_MILLIONS} million characters. Copy the shell command instead.`,
      );
    lines.push(line);
  }
  return lines.join('\n');
}
