// The exact value of an integer, however it is written.

/** For a JSON number such as `9007199254740993.0` or `1e23`. `undefined` if it is no integer, or has too large an exponent. */
export function exactInteger(text: string): bigint | undefined {
  const [, whole, fraction = '', exponent = 0] = /^(.+?)(?:\.(\d+))?(?:e(.+))?$/i.exec(text) ?? [];
  const zeros = Number(exponent) - fraction.length;
  const digits = whole + fraction;
  if (zeros >= 0) return zeros > 308 ? undefined : BigInt(digits + '0'.repeat(zeros));
  return /[1-9]/.test(digits.slice(zeros)) ? undefined : BigInt(digits.slice(0, zeros));
}
