// Makes a typed getter from a `get` and a guard, for the main entry and for `stepwalk/lite`.
import type { PathIn } from '../types/parameters.js';

export interface TypedGetter<Value, PathForm, Checks = boolean> {
  <Data, const P extends PathForm>(data: Data, path: PathIn<Data, P, Checks>): Value | undefined;
  <Data, const P extends PathForm>(
    data: Data,
    path: PathIn<Data, P, Checks>,
    fallback: Value,
  ): Value;
  <Fallback, Data = unknown, const P extends PathForm = PathForm>(
    data: Data,
    path: PathIn<Data, P, Checks>,
    fallback: Fallback,
  ): Value | (unknown extends Fallback ? unknown : Fallback);
}

export function typedGetter<Value, PathForm>(
  get: (data: unknown, path: PathForm) => unknown,
  accepts: (value: unknown) => value is Value,
): TypedGetter<Value, PathForm> {
  return (data: unknown, path: unknown, fallback?: unknown) => {
    const value = get(data, path as PathForm);
    return (accepts(value) ? value : fallback) as Value;
  };
}
