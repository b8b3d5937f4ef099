// Numbers held as text, for `as.numeric` and `number()`.

const DECIMAL = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?$/;

/** A finite number as it is, or decimal text as a number; otherwise `undefined`. */
export function toNumber(value: unknown): number | undefined {
  if (typeof value !== 'string') return Number.isFinite(value) ? (value as number) : undefined;
  const number = DECIMAL.test(value) ? Number(value) : Number.NaN;
  // An id with more digits than a double keeps would come out as another id.
  const isKept = /^[+-]?\d+$/.test(value) ? Number.isSafeInteger(number) : Number.isFinite(number);
  return isKept ? number : undefined;
}
