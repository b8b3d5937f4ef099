// The options of flattening, checked and with their defaults.
import { checkOptions, type Rule } from '../options.js';

/** The options of `unflatten`. */
export interface UnflattenOptions {
  /** What stands between names. The default is `.`. */
  readonly separator?: string | undefined;
  /** Elements as `t[0]` (the default) or `t.0`; with `'keep'`, an array is a leaf. */
  readonly arrays?: 'brackets' | 'dots' | 'keep' | undefined;
  /** Applied to each name, never to an index. */
  readonly transformKey?: ((name: string) => string) | undefined;
  /** Which of two colliding keys wins. The default is to throw a `ConflictError`. */
  readonly onConflict?: 'throw' | 'first' | 'last' | undefined;
  /**
   * Read keys as HTML forms send them: `a[b]` nests, and `a[]` or a repeated key gives an array, whatever
   * `onConflict` says. A name in brackets may hold any character but a bracket. Values under `a[]` come
   * after numbered ones. This cannot be combined with `arrays`.
   */
  readonly form?: boolean | undefined;
}

/** The options of `flatten` and `leaves`. */
export interface FlattenOptions extends Omit<UnflattenOptions, 'form'> {
  /** How many levels to flatten; what is deeper stays nested. */
  readonly depth?: number | undefined;
  /** The whole path (the default), or the last name with the indexes after it. */
  readonly keys?: 'path' | 'leaf' | undefined;
  /** Asked about each array, object, instance and Map, the root included. A true answer keeps it whole. */
  readonly isLeaf?: ((container: object) => boolean) | undefined;
  /** With `false`, every name is written as it is: `a.+1` and not `a['+1']`. */
  readonly quote?: boolean | undefined;
}

export type Settings = {
  readonly [Name in keyof FlattenOptions]-?: Name extends 'transformKey' | 'isLeaf'
    ? FlattenOptions[Name] | null
    : NonNullable<FlattenOptions[Name]>;
};

const DEFAULTS: Settings = {
  separator: '.',
  arrays: 'brackets',
  transformKey: null,
  onConflict: 'throw',
  depth: Infinity,
  keys: 'path',
  isLeaf: null,
  quote: true,
};

export const RULES: Record<keyof FlattenOptions, Rule> = {
  separator: 'string',
  arrays: ['brackets', 'dots', 'keep'],
  transformKey: 'function',
  onConflict: ['throw', 'first', 'last'],
  depth: 'count',
  keys: ['path', 'leaf'],
  isLeaf: 'function',
  quote: 'boolean',
};

export function settingsOf(options: FlattenOptions | undefined, rules = RULES): Settings {
  // A number is the index that `rows.map(flatten)` passes.
  if (options === undefined || typeof options === 'number') return DEFAULTS;
  checkOptions(options, rules);
  const { separator = DEFAULTS.separator } = options;
  if (separator !== '.' && !/^[^[\]'\d]+$/.test(separator)) {
    throw new TypeError("The separator may not be empty, nor hold a digit or one of [ ] '");
  }
  return {
    separator,
    arrays: options.arrays ?? DEFAULTS.arrays,
    transformKey: options.transformKey ?? DEFAULTS.transformKey,
    onConflict: options.onConflict ?? DEFAULTS.onConflict,
    depth: options.depth ?? DEFAULTS.depth,
    keys: options.keys ?? DEFAULTS.keys,
    isLeaf: options.isLeaf ?? DEFAULTS.isLeaf,
    quote: options.quote ?? DEFAULTS.quote,
  };
}

export function transformed(name: string, { transformKey }: Settings): string {
  const result = transformKey ? transformKey(name) : name;
  if (typeof result !== 'string') throw new TypeError('transformKey must return a string');
  return result;
}
