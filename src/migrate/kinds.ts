// Sets of the kinds that a JSON value can have, as bits, and the condition that tests for each set.

/** One bit for each kind. Falsy values have their own, so that truth is a set too. */
export const Kind = {
  missing: 1,
  null: 2,
  false: 4,
  true: 8,
  zero: 16,
  nonZero: 32,
  emptyString: 64,
  filledString: 128,
  array: 256,
  object: 512,
} as const;

/** Sets with several kinds. */
export const Kinds = {
  boolean: Kind.false | Kind.true,
  number: Kind.zero | Kind.nonZero,
  string: Kind.emptyString | Kind.filledString,
  container: Kind.array | Kind.object,
  truthy: Kind.true | Kind.nonZero | Kind.filledString | Kind.array | Kind.object,
  present: 1022,
  any: 1023,
} as const;

/** The set of a constant. A function counts as an object, and NaN as zero, which is as falsy. */
export function kindOfConstant(value: unknown): number {
  if (value === undefined) return Kind.missing;
  if (value === null) return Kind.null;
  if (typeof value === 'boolean') return value ? Kind.true : Kind.false;
  if (typeof value === 'number') return value ? Kind.nonZero : Kind.zero;
  if (typeof value === 'string') return value ? Kind.filledString : Kind.emptyString;
  return Array.isArray(value) ? Kind.array : Kind.object;
}

/** A condition in which `_` stands for the value, and the kinds for which it holds. */
export type Spelling = readonly [kinds: number, condition: string];

const TYPES = [
  [Kinds.string, "'string'"],
  [Kinds.number, "'number'"],
  [Kinds.boolean, "'boolean'"],
  [Kind.null, "'null'"],
  [Kind.array, "'array'"],
  [Kind.object, "'object'"],
] as const;

function allSpellings(): Spelling[] {
  const spellings: Spelling[] = [];
  const add = (kinds: number, holds: string, fails = holds.replace('==', '!=')) =>
    spellings.push([kinds, holds], [Kinds.any & ~kinds, fails]);
  add(Kinds.present, '_', '!_');
  add(Kinds.truthy, 'truthy(_)', '!truthy(_)');
  for (const value of [null, true, false, 0]) add(kindOfConstant(value), `_ == ${value}`);
  add(Kind.emptyString, "_ == ''");
  for (let chosen = 1; chosen < 2 ** TYPES.length; chosen++) {
    const types = TYPES.filter((_, at) => chosen & (1 << at));
    const kinds = types.reduce((all, [each]) => all | each, 0);
    const names = types.map(([, name]) => name).join(', ');
    if (types.length === 1) add(kinds, `type(_) == ${names}`);
    else add(kinds, `type(_) in [${names}]`, `!(type(_) in [${names}])`);
  }
  return spellings.sort(([, one], [, other]) => one.length - other.length);
}

const SPELLINGS = /* @__PURE__ */ allSpellings();

/** The shortest condition that tells `kinds` from the other `possible` ones, if a single one can. */
export function spellingOf(kinds: number, possible: number, isQuery: boolean) {
  return SPELLINGS.find(
    // Only a query can stand alone as a test of existence.
    ([each, condition]) => ((each ^ kinds) & possible) === 0 && (isQuery || condition.length > 2),
  );
}
