// One JSON document as the commands see it, or one part of a large one.
import { InputError } from '../errors.js';
import { fitsHeap, heapLimitText } from '../heap.js';
import { comparableCopy } from '../json/copy.js';

/** The memory of one value in a copy, while the copy is made. */
const BYTES_PER_COPIED_VALUE = 120;

export function tooLarge(limit: string, place: string): InputError {
  const fix =
    "take its records one by one, as 'items[*]' or '[*]' does, or split it into JSON Lines";
  return new InputError(`this document is too large for ${limit}; ${fix}`, place);
}

/** What is known about the documents that were parsed together. */
export interface Batch {
  /** The file, for messages. */
  readonly name: string;
  /** How many values they have; 0 if that is too few to matter. */
  readonly values: number;
  /** Whether they may hold a Decimal, which a filter cannot compare. */
  readonly hasDecimals: boolean;
  /** Whether they are small, and hold only what `JSON.stringify` writes exactly. */
  readonly isOrdinary: boolean;
}

/** Some of the children of one large container. The document's value is then a Map of them. */
export interface Part {
  /** The keys that lead to the container. */
  readonly trail: readonly (string | number)[];
  readonly isLast: boolean;
}

export class Document {
  #copy: unknown;

  constructor(
    /** Only what the command's paths can reach is sure to be there. */
    readonly value: unknown,
    readonly line: number,
    readonly batch: Batch,
    readonly part?: Part,
  ) {}

  get place(): string {
    return `${this.batch.name}:${this.line}`;
  }

  /** The value, or something inside it, as filters need it. */
  comparable(root: unknown): unknown {
    if (!this.batch.hasDecimals) return root;
    if (root !== this.value) return comparableCopy(root);
    // A column that climbs asks for the whole document's copy at each row.
    if (this.#copy === undefined) this.requireHeap(BYTES_PER_COPIED_VALUE);
    this.#copy ??= comparableCopy(root);
    return this.#copy;
  }

  /** Throws unless the heap can take this much more for each value. */
  requireHeap(bytesPerValue: number): void {
    if (!fitsHeap(this.batch.values * bytesPerValue)) throw this.tooLargeForHeap();
  }

  tooLargeForHeap(): InputError {
    return tooLarge(heapLimitText(), this.place);
  }
}
