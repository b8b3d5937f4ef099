// Copies of parsed values, and objects that keep their keys in the file's order.
import { kindOf, type Members } from '../model/kinds.js';

type JsonObject = Record<string, unknown>;

/** JavaScript lists keys such as "7" first and in numeric order, unless a Proxy lists them. */
export function inKeyOrder(object: JsonObject, keys: readonly string[]): JsonObject {
  const isInOrder = Object.keys(object).every((key, at) => key === keys[at]);
  return isInOrder ? object : new Proxy(object, { ownKeys: () => keys });
}

interface Changes {
  leaf?(value: unknown): unknown;
  key?(key: string): string;
}

/** A deep copy with other leaves or keys. It does not recurse, as the value may be deep. */
export function copyOf(root: unknown, { leaf = (same) => same, key = String }: Changes): unknown {
  const unfilled: (() => void)[] = [];

  function begin(value: unknown): unknown {
    if (kindOf(value) === 'leaf') return leaf(value);
    if (Array.isArray(value)) {
      const copy = value.slice();
      unfilled.push(() => {
        for (let at = 0; at < copy.length; at++) copy[at] = begin(copy[at]);
      });
      return copy;
    }
    if (value instanceof Map) {
      const copy = new Map();
      unfilled.push(() => {
        for (const [name, child] of value) copy.set(name, begin(child));
      });
      return copy;
    }
    const members = new Map(
      Object.entries(value as Members).map(([name, child]) => [key(name), child]),
    );
    const copy: JsonObject = Object.fromEntries(members);
    unfilled.push(() => {
      for (const [name, child] of members) copy[name] = begin(child);
    });
    return inKeyOrder(copy, [...members.keys()]);
  }

  const copy = begin(root);
  for (let fill = unfilled.pop(); fill; fill = unfilled.pop()) fill();
  return copy;
}
