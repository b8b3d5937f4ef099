// One JSON document as the commands see it, or one part of a large one.
import { InputError } from '../errors.js';
import { fitsHeap, heapLimitText } from '../heap.js';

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

  /** Throws unless the heap can take this much more for each value. */
  requireHeap(bytesPerValue: number): void {
    if (!fitsHeap(this.batch.values * bytesPerValue)) throw this.tooLargeForHeap();
  }

  tooLargeForHeap(): InputError {
    return tooLarge(heapLimitText(), this.place);
  }
}
