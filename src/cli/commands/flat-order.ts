// `flatten` and `unflatten` for --verbatim: their results have keys such as "7" in the input's order too.
import { flatten, leaves } from '../../flat/flatten.js';
import { Digits, segmentsOf } from '../../flat/key-reader.js';
import { type FlattenOptions, settingsOf, type UnflattenOptions } from '../../flat/options.js';
import { unflatten } from '../../flat/unflatten.js';
import { inKeyOrder } from '../../json/copy.js';
import { isContainer, isJsonObject, type JsonObject } from '../json/values.js';

export function flatInOrder(value: unknown, options: FlattenOptions): JsonObject {
  const flat = flatten(value, options);
  const keys = new Set(Array.from(leaves(value, options), ([key]) => key));
  return inKeyOrder(flat, [...keys]);
}

export function nestedInOrder(flat: JsonObject, options: UnflattenOptions): unknown {
  const top: JsonObject = { root: unflatten(flat, options) };
  const settings = settingsOf(options);
  /** Each object, with its place and its keys in the order in which the flat keys name them. */
  const objects = new Map<JsonObject, { holder: JsonObject; name: string; keys: Set<string> }>();
  for (const key of Object.keys(flat)) {
    let [holder, name] = [top, 'root'];
    for (const segment of key === '$' ? [] : segmentsOf(key, settings)) {
      const container = holder[name];
      const next = String(segment instanceof Digits ? segment.index : segment);
      if (!isContainer(container) || !Object.hasOwn(container, next)) break;
      if (isJsonObject(container)) {
        if (!objects.has(container)) objects.set(container, { holder, name, keys: new Set() });
        objects.get(container)?.keys.add(next);
      }
      [holder, name] = [container as JsonObject, next];
    }
  }
  for (const [object, { holder, name, keys }] of objects)
    holder[name] = inKeyOrder(object, [...new Set([...keys, ...Object.keys(object)])]);
  return top.root;
}
