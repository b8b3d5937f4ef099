// Checks an options object, so that a misspelled name or value is an error and not a silent default.

/** A `typeof`, a count from 0 up to Infinity, anything, or the strings allowed. */
export type Rule =
  'boolean' | 'string' | 'function' | 'object' | 'count' | 'anything' | readonly string[];

export function isCount(value: unknown): value is number {
  return value === Infinity || (Number.isInteger(value) && (value as number) >= 0);
}

export function checkOptions<Options extends object>(
  options: Options,
  rules: Record<keyof Options, Rule>,
): void {
  if (typeof options !== 'object' || options === null)
    throw new TypeError('Options must be an object');
  for (const name of Object.keys(options)) {
    const value = options[name as keyof Options];
    if (!Object.hasOwn(rules, name)) {
      throw new TypeError(
        `Unknown option ${JSON.stringify(name)}; there are ${Object.keys(rules).join(', ')}`,
      );
    }
    const rule: Rule = rules[name as keyof Options];
    if (value === undefined || rule === 'anything') continue;
    if (typeof rule !== 'string') {
      if (!rule.includes(value as string))
        throw new TypeError(`The option ${name} must be one of ${rule.join(', ')}`);
    } else if (rule === 'count') {
      if (!isCount(value))
        throw new TypeError(`The option ${name} must be a whole number from 0 up`);
    } else if (typeof value !== rule || value === null) {
      throw new TypeError(`The option ${name} must be of type ${rule}`);
    }
  }
}
