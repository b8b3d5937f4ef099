// `flatten` to CSV or TSV. The header comes first but any row may add a column, so the input is read
// twice: once for the columns, and once to print the rows. No row is held.
import { CellPlan } from '../../json/cell-plan.js';
import { type Cells, hasChildren } from '../../json/cells.js';
import { planOf } from '../../path/resolve.js';
import { InputError } from '../errors.js';
import { HeapMeter, heapLimitText } from '../heap.js';
import { type BatchFacts, Document } from '../input/document.js';
import type { Source } from '../input/documents.js';
import type { InputOptions } from '../input/reader.js';
import { changedMeanwhile, Replay } from '../input/replay.js';
import type { Invocation } from '../invocation.js';
import { CellPrinter } from '../output/cell-printer.js';
import { withFileColumn } from '../output/filenames.js';
import { type OutputOptions, printerFor } from '../output/formats.js';
import type { Printer, Row } from '../output/printer.js';
import { ReaderGone } from '../output/stream.js';
import { Where, type WhereOptions } from '../paths/where.js';

/** One pass over the input. `inCells` is given the function that flattens a document and prints it. */
export interface Pass extends Pick<Source, 'open'> {
  readonly printer: Printer;
  inCells?(print: (document: Document) => void): Source['cells'];
}

const BYTES_PER_COLUMN = 200;
/** A flat key may be too long to read as a path. */
const LONGEST_PATH = 1000;
const OPEN_ARRAY = 91;

/** Cells do not know their lines. They are only read where flattening cannot fail, so none is needed. */
function documentsOf(cells: Cells<BatchFacts>, rows: number[]): Document[] {
  return cells.values([0], rows).map((value) => new Document(value, 1, cells.facts as BatchFacts));
}

class Columns {
  /** Each column's cell, in order of first appearance. */
  readonly cells = new Map<string, number>();
  /** It is closed, so a record with a path that is not known yet takes the general route, to `add`. */
  readonly plan = new CellPlan(0, true);
  readonly #heap = new HeapMeter();

  add(row: Row): void {
    const { cells, plan } = this;
    for (const name of row.keys()) {
      if (cells.has(name)) continue;
      if (!this.#heap.canGrowBy(BYTES_PER_COLUMN + 4 * name.length))
        throw new InputError(`there are too many columns to hold within ${heapLimitText()}`);
      plan.isRefused ||= name.length > LONGEST_PATH;
      cells.set(name, plan.isRefused ? 0 : plan.below(planOf(name).steps));
    }
  }

  /** The rows with a leaf where there have only been containers so far, as in `"user":null`, and arrays of rows. */
  rowsToFlatten({ found: { bytes, bounds, width }, rows }: Cells): number[] {
    const known = new Set(this.cells.values());
    const branches: number[] = [];
    for (let cell = 0; cell < width; cell += 2) if (!known.has(cell)) branches.push(cell);
    const isLeaf = (at: number) =>
      bounds[at + 1] !== 0 && !hasChildren(bytes, bounds[at] as number);
    return rows.filter(
      (row) =>
        bytes[bounds[row] as number] === OPEN_ARRAY || branches.some((cell) => isLeaf(row + cell)),
    );
  }
}

/** `keysArePaths` says that each flat key is its leaf's path, so that the leaves can be read as cells. */
export async function printFlatSheet(
  run: Invocation,
  options: OutputOptions & InputOptions & WhereOptions,
  keysArePaths: boolean,
  read: (pass: Pass) => Promise<void>,
): Promise<void> {
  const columns = new Columns();
  const { plan } = columns;
  plan.isRefused = !keysArePaths || Boolean(options.withFilename || options.slurp);
  const where = Where.of(options);
  if (where) plan.require(where.condition);
  const asRows = (rows: Printer): Printer =>
    options.withFilename
      ? withFileColumn(rows, true)
      : {
          ...rows,
          print: (flat, origin) => rows.print(new Map(Object.entries(flat as object)), origin),
        };

  const findColumns = (replay: Replay) =>
    read({
      open: (file) => replay.open(file),
      printer: asRows({ print: (row) => columns.add(row as Row) }),
      inCells: (print) => ({
        plan,
        take: (cells) => documentsOf(cells, columns.rowsToFlatten(cells)).forEach(print),
      }),
    });

  async function printRows(replay: Replay): Promise<void> {
    // What the first pass had to say about skipped lines is said again by this one.
    run.lastWords.length = 0;
    const names = [...columns.cells.keys()];
    const sheet = await printerFor(run.stdout, { ...options, withFilename: false, columns: names });
    const print: Printer['print'] = (row, origin) => {
      for (const name of (row as Row).keys())
        if (!columns.cells.has(name)) throw changedMeanwhile(origin?.name);
      sheet.print(row);
    };
    await read({
      open: (file) => replay.openAgain(file),
      printer: asRows({ ...sheet, print }),
      inCells(print) {
        const printer = new CellPrinter(run.stdout, sheet.layout, {
          columns: [...columns.cells.values()],
          leavesOnly: true,
          parsed: documentsOf,
          print: (document) => print(document as Document),
        });
        return { plan, take: (cells) => printer.print(cells) };
      },
    });
  }

  const replay = new Replay(run.io);
  const faults: unknown[] = [];
  await findColumns(replay).catch((fault) => faults.push(fault));
  // Also after a fault, since the rows before it are printed.
  if (columns.cells.size > 0) await printRows(replay).catch((fault) => faults.push(fault));
  replay.close();
  // A reader that has gone wants no error about the rest.
  if (faults.length > 0) throw faults.find((fault) => fault instanceof ReaderGone) ?? faults[0];
}
