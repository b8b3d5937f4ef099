// Makes a typed getter from a `get` and a guard, for the main entry and for `stepwalk/lite`.

export interface TypedGetter<Value, PathForm> {
  (data: unknown, path: PathForm): Value | undefined;
  (data: unknown, path: PathForm, fallback: Value): Value;
  <Fallback>(
    data: unknown,
    path: PathForm,
    fallback: Fallback,
  ): Value | (unknown extends Fallback ? unknown : Fallback);
}

export function typedGetter<Value, PathForm>(
  get: (data: unknown, path: PathForm) => unknown,
  accepts: (value: unknown) => value is Value,
): TypedGetter<Value, PathForm> {
  return (data: unknown, path: PathForm, fallback?: unknown) => {
    const value = get(data, path);
    return (accepts(value) ? value : fallback) as Value;
  };
}
