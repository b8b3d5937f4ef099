// One JSON document: parsed natively, and again with exact numbers only if something needs them.
import { InputError } from '../errors.js';
import { fitsHeap, heapLimitText } from '../heap.js';
import { Decimal, exactNumber } from '../json/numbers.js';
import { parseJson, WORST_BYTES_PER_VALUE } from '../json/parse.js';
import { mayUnderflow, Rounding } from '../json/rounding.js';
import { isContainer, someNumber } from '../json/values.js';

export function tooLarge(limit: string, place: string): InputError {
  const fix = 'split it into JSON Lines, one record to a line, which may be of any size';
  return new InputError(`this document is too large for ${limit}; ${fix}`, place);
}

export class Document {
  value: unknown;
  /** Whether every number in `value` is known to be what the text says. */
  isExact = false;
  /** Whether `value` holds a Decimal, which a filter cannot compare. */
  hasDecimals = false;
  private knownRounding: Rounding | undefined;

  /** `text` is valid JSON of at most `size` values, and `parsed` is what `JSON.parse` made of it. */
  constructor(
    private readonly text: string,
    private readonly name: string,
    private readonly line: number,
    private readonly size: number,
    parsed?: unknown,
  ) {
    if (parsed !== undefined) this.value = parsed;
    else if (fitsHeap(size * WORST_BYTES_PER_VALUE + 2 * text.length))
      this.value = JSON.parse(text);
    else this.parseExactly();
  }

  get place(): string {
    return `${this.name}:${this.line}`;
  }

  private get rounding(): Rounding {
    this.knownRounding ??= new Rounding(this.text);
    return this.knownRounding;
  }

  /** The value with all its numbers exact. */
  exactValue(): unknown {
    if (!this.isExact && this.rounding.affectsAny()) this.parseExactly();
    this.isExact = true;
    return this.value;
  }

  /** Whether `JSON.parse` may have rounded a tiny number, such as 1e-999, to zero. */
  mayHaveFalseZeros(): boolean {
    return mayUnderflow(this.text);
  }

  /** A part of `value` with its numbers as written, or `undefined` if only `exactValue` can tell. */
  unrounded(part: unknown): unknown {
    if (this.isExact) return part;
    if (typeof part === 'number') return this.rounding.original(part);
    const rounded =
      isContainer(part) && someNumber(part, (double) => this.rounding.affects(double as number));
    return rounded ? undefined : part;
  }

  /** Throws unless the heap can take this much more for each value, and a copy of the text. */
  requireHeap(bytesPerValue: number): void {
    if (!fitsHeap(this.size * bytesPerValue + this.text.length)) throw this.tooLargeForHeap();
  }

  tooLargeForHeap(): InputError {
    return tooLarge(heapLimitText(), this.place);
  }

  private parseExactly(): void {
    // Lets the rounded copy be collected first.
    this.value = undefined;
    this.value = parseJson(this.text, (text) => {
      const number = exactNumber(text);
      if (number instanceof Decimal) this.hasDecimals = true;
      return number;
    });
    if (this.value === undefined) throw this.tooLargeForHeap();
    this.isExact = true;
  }
}
