// The types of `JSONPath`. They follow those of jsonpath-plus, with `unknown` where those have `any`.

/** All that is known of a match. `resultType: 'all'` gives these, and a callback gets one third. */
export interface JSONPathMatch<Value = unknown> {
  path: string;
  value: Value;
  parent: unknown;
  parentProperty: string | number | null;
  /** True if a step on the way could have had several matches. */
  hasArrExpr?: true | undefined;
  /** Only with `resultType: 'all'`. */
  pointer?: string;
}

// Declared as methods, so that a function with narrower parameters fits too.
interface Callbacks {
  match(payload: unknown, type: 'value' | 'property', match: JSONPathMatch): unknown;
  other(value: unknown, path: unknown[], parent: unknown, parentProperty: unknown): unknown;
}

/** Hears of each match as it is found. */
export type JSONPathCallback = Callbacks['match'];

/** Says whether a value has the type `@other()`. */
export type JSONPathOtherTypeCallback = Callbacks['other'];

/** The options of `JSONPath`. */
export interface JSONPathOptions {
  path: string | readonly unknown[];
  json: unknown;
  /** With `false`, the call returns an object whose `evaluate` runs the query. */
  autostart?: boolean | undefined;
  /** Spreads each result that is an array into the list. */
  flatten?: boolean | undefined;
  resultType?: 'value' | 'path' | 'pointer' | 'parent' | 'parentProperty' | 'all' | undefined;
  /** Variables for the filters. A filter that uses a function from here throws. */
  sandbox?: object | undefined;
  /** With `false`, no match gives `undefined`, and a path that can have only one gives it alone. */
  wrap?: boolean | undefined;
  /** `false` refuses filters. No other value changes anything, and no JavaScript is run. */
  eval?: 'safe' | 'native' | boolean | undefined;
  /** Passes over a child on which a filter throws. */
  ignoreEvalErrors?: boolean | undefined;
  /** The parent to report for the root. */
  parent?: unknown;
  parentProperty?: unknown;
  callback?: JSONPathCallback | null | undefined;
  otherTypeCallback?: JSONPathOtherTypeCallback | null | undefined;
}

/** The arguments of the call that takes no options. */
export type Positional = [
  path: JSONPathOptions['path'],
  json: unknown,
  callback?: JSONPathOptions['callback'],
  otherTypeCallback?: JSONPathOptions['otherTypeCallback'],
];

/** What `autostart: false` gives. */
export interface JSONPathClass extends Partial<JSONPathOptions> {
  evaluate<Result = unknown[]>(options: JSONPathOptions): Result;
  evaluate<Result = unknown[]>(...given: Partial<Positional>): Result;
}

type Deferred = Partial<JSONPathOptions> & { autostart: false };
type Wrapped<Type> = JSONPathOptions & { resultType: Type; wrap?: true };

/** The type of `JSONPath`. A result is of the type that it is assigned to, and otherwise `unknown[]`. */
export interface JSONPathType {
  // biome-ignore lint/correctness/noUnusedVariables: jsonpath-plus takes a type argument here too
  <Result = unknown>(options: Deferred): JSONPathClass;
  <Result = string[]>(options: Wrapped<'path' | 'pointer'>): Result;
  <Result = Required<JSONPathMatch>[]>(options: Wrapped<'all'>): Result;
  <Result = unknown>(options: JSONPathOptions & { wrap: false }): Result;
  <Result = unknown[]>(options: JSONPathOptions): Result;
  <Result = unknown[]>(...given: Positional): Result;
  new (options: Deferred): JSONPathClass;
  new <Result extends object = unknown[]>(options: JSONPathOptions): Result;
  new <Result extends object = unknown[]>(...given: Positional): Result;
  /** Splits a path, as in `['$', 'books', '0']`. */
  toPathArray(path: string): string[];
  /** Joins what `toPathArray` gives, as in `$['books'][0]`. */
  toPathString(path: readonly unknown[]): string;
  /** Joins it as a JSON Pointer. */
  toPointer(path: readonly unknown[]): string;
}
