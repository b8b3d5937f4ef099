// The settings under which one text is parsed.

import { Fault } from './fault.js';
import type { BuiltInSignature, CustomFunction, PatternLiteral } from './steps.js';

/** Stands in a template's text for each of its values. */
export const PLACEHOLDER = '$\u007b…}';

export interface Dialect {
  /** A whole path, or the condition of a filter alone. */
  readonly rule: 'path' | 'condition';
  readonly strict: boolean;
  /** The built-in functions. They belong to the engine, which lends its table. */
  readonly builtIns: Readonly<Record<string, BuiltInSignature>>;
  readonly functions: ReadonlyMap<string, CustomFunction> | undefined;
  /** The offset of each placeholder in a template's text. */
  readonly holes: readonly number[];
  /** Whether `$name` has a value. */
  isBound(name: string): boolean;
  /** Says what is wrong with a pattern literal. Patterns belong to the engine, which lends this. */
  checkPattern(pattern: PatternLiteral): { problem: string; offset: number } | undefined;
}

export function strictFault(what: string, offset: number): Fault {
  return new Fault(`Strict mode accepts only RFC 9535, which has no ${what}`, offset, 'extension');
}

/** Refuses, in strict mode, something that only the default dialect has. */
export function allowExtension(dialect: Dialect, what: string, offset: number): void {
  if (dialect.strict) throw strictFault(what, offset);
}
