// The last guard of an edit: the new text is read again, and must hold what the library's edit gave.
import { Decimal } from '../../model/decimal.js';
import { InputError } from '../errors.js';
import type { Document } from '../input/document.js';
import { isContainer, type JsonObject } from '../json/values.js';
import { isMark } from './new-value.js';

const isSameLeaf = (one: unknown, other: unknown) =>
  one instanceof Decimal && other instanceof Decimal
    ? one.text === other.text
    : Object.is(one, other);

/** Not the library's equality, for which NaN differs from itself. It does not recurse, as data may be deep. */
function isSame(read: unknown, result: unknown): boolean {
  const waiting = [read, result];
  while (waiting.length > 0) {
    const marked = waiting.pop();
    const wanted = isMark(marked) ? marked().data : marked;
    const found = waiting.pop();
    if (!isContainer(found) || !isContainer(wanted)) {
      if (!isSameLeaf(found, wanted)) return false;
    } else if (Array.isArray(found) || Array.isArray(wanted)) {
      if (!Array.isArray(found) || !Array.isArray(wanted) || found.length !== wanted.length)
        return false;
      for (let at = 0; at < found.length; at++)
        if (found[at] !== wanted[at]) waiting.push(found[at], wanted[at]);
    } else {
      const keys = Object.keys(found);
      if (keys.length !== Object.keys(wanted).length) return false;
      for (const key of keys) {
        if (!Object.hasOwn(wanted, key)) return false;
        const one = (found as JsonObject)[key];
        const other = (wanted as JsonObject)[key];
        if (one !== other) waiting.push(one, other);
      }
    }
  }
  return true;
}

/** Whether the documents can be read, and are these results with the new value for each mark. */
export function readsBackAs(documents: Iterable<Document>, results: readonly unknown[]): boolean {
  let count = 0;
  try {
    for (const document of documents) if (!isSame(document.value, results[count++])) return false;
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
  return count === results.length;
}

export function unreadableEdit(name: string): InputError {
  const problem = 'the edited text would not read back as it should, so the edit was stopped';
  return new InputError(`${problem}; this is a fault in stepwalk`, name);
}
