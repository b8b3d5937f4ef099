// The kinds of parsed value, and a search of their numbers.

import { type ExactNumber, isNumber } from '../../json/exact-numbers.js';
import { Decimal } from '../../model/decimal.js';

export type JsonObject = Record<string, unknown>;

export function isContainer(value: unknown): value is object {
  return typeof value === 'object' && value !== null && !(value instanceof Decimal);
}

export function isJsonObject(value: unknown): value is JsonObject {
  return isContainer(value) && !Array.isArray(value);
}

/** Whether any number in a value passes a test. It does not recurse, as the value may be deep. */
export function someNumber(value: unknown, test: (number: ExactNumber) => boolean): boolean {
  const waiting = [[value]] as object[];
  for (let next = waiting.pop(); next; next = waiting.pop()) {
    for (const child of Array.isArray(next) ? next : Object.values(next)) {
      if (isContainer(child)) waiting.push(child);
      else if (isNumber(child) && test(child)) return true;
    }
  }
  return false;
}
