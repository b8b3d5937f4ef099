// Results as rows of cells, held until the last has shown what columns there are.
import { InputError } from '../errors.js';
import { heapLimit, Meter } from '../heap.js';
import { isNumber, numberText } from '../json/numbers.js';
import { isRecord } from '../json/values.js';
import { jsonText } from '../json/write.js';

const BYTES_PER_CELL = 64;
/** A cell's text, and a copy of it while it is written. */
const BYTES_PER_CHARACTER = 4;
/** Left for reading the next document, which would otherwise be blamed for a full heap. */
const WORKING_BYTES = 8 * 2 ** 20;

/** The text of a cell that is not a string: nothing for `null`, JSON for the rest. */
export function cellText(value: unknown): string {
  if (value === undefined || value === null) return '';
  if (typeof value === 'boolean') return String(value);
  return isNumber(value) ? numberText(value) : jsonText(value);
}

function entriesOf(result: unknown): Iterable<[string, unknown]> {
  if (result instanceof Map) return result;
  return isRecord(result) ? Object.entries(result) : [['value', result]];
}

export class Sheet {
  /** Each column's position, in order of first appearance. */
  readonly columns = new Map<string, number>();
  /** A row has holes for the columns that it lacks. */
  readonly rows: (string | undefined)[][] = [];
  private readonly meter = new Meter();

  constructor(private readonly render: (value: unknown, column: number) => string) {}

  add(result: unknown): void {
    const row: string[] = [];
    for (const [name, value] of entriesOf(result)) {
      let column = this.columns.get(name);
      if (column === undefined) {
        column = this.columns.size;
        this.reserve(name.length);
        this.columns.set(name, column);
      }
      const cell = this.render(value, column);
      this.reserve(cell.length);
      row[column] = cell;
    }
    this.reserve(row.length);
    // A copy has none of the spare room that growing left.
    this.rows.push(row.slice());
  }

  private reserve(characters: number): void {
    const growth = WORKING_BYTES + (this.rows.length + this.columns.size) * BYTES_PER_CELL;
    if (this.meter.take(BYTES_PER_CELL + characters * BYTES_PER_CHARACTER, growth)) return;
    this.rows.length = 0;
    const fix = 'use --format jsonl, or extract with --format csv, which hold no rows';
    throw new InputError(`there are too many rows to hold within ${heapLimit()}; ${fix}`);
  }
}
