// The memory that an edit takes. A value from a file may be large, and is written once for each match.
import { constants } from 'node:buffer';
import { InputError, megabytes } from '../errors.js';
import { fitsHeap, HeapMeter, heapLimitText } from '../heap.js';

/** The text and the result, and the parts that the result is joined from, at two bytes a character. */
export const HEAP_PER_BYTE = 6;
/** A value, its place in the edited copy, and its twin in the text that is read back. */
export const HEAP_PER_VALUE = 300;

export function requireHeap(bytes: number, name: string): void {
  if (fitsHeap(bytes)) return;
  const problem = `a document is too large to edit within ${heapLimitText()}`;
  throw new InputError(problem, name, 'As JSON Lines, a file of any size can be edited.');
}

const tooMuch = (limit: string) =>
  new InputError(`the new value, written at every match, is too large for ${limit}`);

/** One for all documents, since the new values of a whole piece are held together. */
const newValues = new HeapMeter();

/** Throws unless one more new value of this many characters fits. */
export function requireRoomForValue(length: number): void {
  if (!newValues.canGrowBy(length * HEAP_PER_BYTE)) throw tooMuch(heapLimitText());
}

/** Throws unless a text can grow by this many characters. */
export function requireRoomToGrow(text: string, added: number): void {
  if (!fitsHeap(2 * added)) throw tooMuch(heapLimitText());
  if (text.length + added > constants.MAX_STRING_LENGTH)
    throw tooMuch(`Node's limit on one string, ${megabytes(constants.MAX_STRING_LENGTH)}`);
}
