// Code as it is written for the types of jsonpath-plus and jsonpath.
import { JSONPath, type JSONPathMatch, type JSONPathOptions, jsonpath } from 'stepwalk/migrate';
import { some, typeOf } from './exact.js';

const [path, json] = ['$.a', some<object>()];

typeOf(JSONPath({ path, json })).is<unknown[]>();
typeOf(JSONPath({ path, json, wrap: false })).is<unknown>();
typeOf(JSONPath({ path, json, resultType: 'pointer' })).is<string[]>();
typeOf(JSONPath({ path, json, resultType: 'all' })).is<Required<JSONPathMatch>[]>();
typeOf(JSONPath<number[]>({ path, json })).is<number[]>();
typeOf(JSONPath<number>(path, json, undefined, undefined)).is<number>();
typeOf(new JSONPath({ path, json })).is<unknown[]>();
typeOf(JSONPath(some<JSONPathOptions>())).is<unknown[]>();
typeOf(JSONPath.toPointer(JSONPath.toPathArray(path))).is<string>();

export const assigned: string[] = JSONPath({ path: ['$', 0], json, sandbox: new Map() });
export const alone: number = JSONPath({ path, json, wrap: false, eval: 'native' });
export const cast = JSONPath({ path, json }) as string[];
export const later: string[] = JSONPath({ path, json, autostart: false }).evaluate(
  path,
  json,
  undefined,
  undefined,
);
JSONPath({ path, json, callback: (_: string, __: string, match: { path: string }) => match.path });
JSONPath({
  path,
  json,
  callback: (_, __, match) => match.path.length,
  otherTypeCallback: (value: Date) => value.getTime(),
});
// @ts-expect-error: no JavaScript is run
JSONPath({ path, json, eval: () => true });

typeOf(jsonpath.query(json, path)).is<unknown[]>();
export const titles: string[] = jsonpath.query(json, path, 2);
export const title: string = jsonpath.value(json, path);
typeOf(jsonpath.value(json, path, some<number>())).is<number>();
typeOf(jsonpath.apply(json, path, (text: string) => text.length).map(({ value }) => value)).is<
  number[]
>();
typeOf(jsonpath.paths(json, path).map((keys) => jsonpath.stringify(keys))).is<string[]>();
