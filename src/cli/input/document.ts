// One JSON document as the commands see it, or one part of a large one.
import type { Batch, Part } from '../../json/reader.js';
import { InputError } from '../errors.js';
import { fitsHeap, heapLimitText } from '../heap.js';

export function tooLarge(limit: string, place: string): InputError {
  const fix =
    "take its records one by one, as 'items[*]' or '[*]' does, or split it into JSON Lines";
  return new InputError(`this document is too large for ${limit}; ${fix}`, place);
}

/** What is known about the documents that were parsed together. */
export interface BatchFacts {
  /** The file, for messages. */
  readonly name: string;
  /** How many values they have; 0 if that is too few to matter. */
  readonly values: number;
  /** Whether they are small, and hold only what `JSON.stringify` writes exactly. */
  readonly isOrdinary: boolean;
}

export class Document {
  constructor(
    /** Only what the command's paths can reach is sure to be there. */
    readonly value: unknown,
    readonly line: number,
    readonly batch: BatchFacts,
    /** If it is a part, its value is a Map of some of one container's children. */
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

/** A part is one document. In its Map, elements keep their indexes without the elements before them. */
export function documentsIn({ values, places, part, facts }: Batch<BatchFacts>): Document[] {
  if (!part) return values.map((value, at) => new Document(value, places[at] as number, facts));
  const children = new Map<unknown, unknown>();
  for (let at = 0; at < values.length; at++) children.set(places[at], values[at]);
  return [new Document(children, part.line, facts, part)];
}
