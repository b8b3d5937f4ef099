// Results as rows of cells, held until the last has shown what columns there are.

import { isNumber, numberText } from '../../json/exact-numbers.js';
import { InputError } from '../errors.js';
import { HeapMeter, heapLimitText } from '../heap.js';
import { isJsonObject } from '../json/values.js';
import { type JsonStyle, jsonText } from '../json/write.js';

const BYTES_PER_CELL = 64;
/** A cell's text, and a copy of it while it is written. */
const BYTES_PER_CHARACTER = 4;
/** Kept free to read the next document, so that a full heap is reported as too many rows. */
const WORKING_BYTES = 8 * 2 ** 20;

/** The text of a cell that is not a string: nothing for `null`, JSON for the rest. */
export function cellText(value: unknown, { onNotFinite }: JsonStyle): string {
  if (value === undefined || value === null) return '';
  if (typeof value === 'boolean') return String(value);
  return isNumber(value) ? numberText(value) : jsonText(value, { onNotFinite });
}

function entriesOf(result: unknown): Iterable<[string, unknown]> {
  if (result instanceof Map) return result;
  return isJsonObject(result) ? Object.entries(result) : [['value', result]];
}

export class Sheet {
  /** Each column's position, in order of first appearance. */
  readonly columns = new Map<string, number>();
  /** A row has holes for the columns that it lacks. */
  readonly rows: (string | undefined)[][] = [];
  private readonly heap = new HeapMeter();

  constructor(private readonly render: (value: unknown, column: number) => string) {}

  add(result: unknown): void {
    const row: string[] = [];
    for (const [name, value] of entriesOf(result)) {
      let column = this.columns.get(name);
      if (column === undefined) {
        column = this.columns.size;
        this.requireHeap(name.length);
        this.columns.set(name, column);
      }
      const cell = this.render(value, column);
      this.requireHeap(cell.length);
      row[column] = cell;
    }
    this.requireHeap(row.length);
    // An array that has grown keeps spare slots, and its copy does not.
    this.rows.push(row.slice());
  }

  private requireHeap(characters: number): void {
    const growth = WORKING_BYTES + (this.rows.length + this.columns.size) * BYTES_PER_CELL;
    if (this.heap.canGrowBy(BYTES_PER_CELL + characters * BYTES_PER_CHARACTER, growth)) return;
    this.rows.length = 0;
    const fix = 'use --format jsonl, or extract with --format csv, which hold no rows';
    throw new InputError(`there are too many rows to hold within ${heapLimitText()}; ${fix}`);
  }
}
