// A number that no double prints as it was written, such as `1e999`. Only the reader of exact numbers
// makes one. A path carries it through unchanged, and whatever compares or adds it unwraps it first.

/** Being a boxed number makes it a leaf. */
export class Decimal extends Number {
  constructor(
    readonly text: string,
    /** The integer that it is, or else the nearest double. */
    readonly comparable: number | bigint,
  ) {
    super(text);
  }

  /** Messages name a leaf by its tag, and to a user this is a number like any other. */
  get [Symbol.toStringTag](): string {
    return 'number';
  }
}

/** A Decimal's number, and any other value as it is. */
export function unwrapped(value: unknown): unknown {
  return typeof value === 'object' && value instanceof Decimal ? value.comparable : value;
}
