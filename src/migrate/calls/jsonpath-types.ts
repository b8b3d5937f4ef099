// The types of `jsonpath`. A value is of the type that it is assigned to, and otherwise `unknown`.
import type { PathComponent } from './components.js';

/** A match and the keys that lead to it, after `'$'`. */
export interface JsonpathNode<Value = unknown> {
  path: (string | number)[];
  value: Value;
}

/** The type of `jsonpath`. A `count` asks for only the first matches. */
export interface JsonpathType {
  query<Value = unknown>(data: unknown, path: string, count?: number): Value[];
  paths(data: unknown, path: string, count?: number): JsonpathNode['path'][];
  nodes<Value = unknown>(data: unknown, path: string, count?: number): JsonpathNode<Value>[];
  /** The first match. A replacement is stored there first, and what is missing on the way is created. */
  value<Value = unknown>(data: unknown, path: string, replacement?: Value): Value;
  /** The container of the first match. */
  parent<Value = unknown>(data: unknown, path: string): Value;
  /** Replaces each match, the deepest first. As in jsonpath, each path that it returns lacks its last key. */
  apply<Value = unknown, Result = unknown>(
    data: unknown,
    path: string,
    change: (value: Value) => Result,
  ): JsonpathNode<Result>[];
  parse(path: string): PathComponent[];
  /** The text of a path, from its keys or from what `parse` gives. */
  stringify(path: string | readonly (string | number | PathComponent)[]): string;
}
