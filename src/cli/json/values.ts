// Looks through and compares parsed values, with a stack of its own because they may be deep.
import { Decimal, isNumber, sameNumber } from './numbers.js';

export type JsonObject = Record<string, unknown>;

export function isContainer(value: unknown): value is object {
  return typeof value === 'object' && value !== null && !(value instanceof Decimal);
}

export function isRecord(value: unknown): value is JsonObject {
  return isContainer(value) && !Array.isArray(value);
}

/** Whether any double in a value passes a test. */
export function someDouble(value: unknown, test: (double: number) => boolean): boolean {
  const waiting = [[value]] as object[];
  for (let next = waiting.pop(); next; next = waiting.pop()) {
    for (const child of Array.isArray(next) ? next : Object.values(next)) {
      if (typeof child === 'number' && test(child)) return true;
      if (isContainer(child)) waiting.push(child);
    }
  }
  return false;
}

/** Deep equality, with numbers compared by their exact value and members in any order. */
export function sameValue(left: unknown, right: unknown): boolean {
  const waiting = [[left, right]];
  for (let pair = waiting.pop(); pair; pair = waiting.pop()) {
    const [one, other] = pair;
    if (!isContainer(one) || !isContainer(other)) {
      if (one === other || (isNumber(one) && isNumber(other) && sameNumber(one, other))) continue;
      return false;
    }
    if (Array.isArray(one) !== Array.isArray(other)) return false;
    const keys = Object.keys(one);
    if (keys.length !== (Array.isArray(other) ? other : Object.keys(other)).length) return false;
    for (const key of keys) {
      if (!Object.hasOwn(other, key)) return false;
      waiting.push([(one as JsonObject)[key], (other as JsonObject)[key]]);
    }
  }
  return true;
}
