// Remembers the keys that the records of one window have had, for cells.ts.
//
// A place is one path inside a record, such as `req.url`. It is looked up among the wanted cells once,
// when it is first met. It also notes which place came after it, and since records are much alike, that
// usually foretells the next key. A place points to its key in the window, so it lasts for one window.

import { COLON_SIGN, QUOTE } from './characters.js';
import {
  CELL,
  CELL_SIZE,
  CELLS,
  CHAINS,
  ELEMENT_COUNT,
  IS_CLOSED,
  KEY_LENGTH,
  KEY_TEXT,
  PARENT,
  PLACE_SIZE,
  PLACES,
  PLACES_END,
  RESPELLED,
  ROW_SIZE,
  ROWS,
  SAME_HASH,
} from './layout.js';
import { areSame, byteAt, endOfPlainText, read, write } from './memory.js';
import { hashOfKey } from './repeats.js';
import { endOfString, isDigit } from './tokens.js';

/** Keys that were made to have one hash must not make the search slow. */
const LONGEST_CHAIN = 8;

export function clear(start: number, end: number): void {
  for (let at = start; at < end; at += 4) write(at, 0);
}

/** Whether a place or a wanted cell is this child of this parent. An element's `key` is its index. */
function isChild(entry: number, parent: number, key: number, length: number): boolean {
  if (read(entry + PARENT) !== parent || read(entry + KEY_LENGTH) !== length) return false;
  const text = read(entry + KEY_TEXT);
  return length === 0 ? text === key : areSame(text, key, length);
}

/** Gives 0 if there is no space, or if the child has to be a cell and is not. */
export function addPlace(parent: number, key: number, length: number): number {
  const place = read(PLACES_END);
  if (place + PLACE_SIZE > ROWS) return 0;
  clear(place, place + PLACE_SIZE);
  write(place + PARENT, parent);
  write(place + KEY_TEXT, key);
  write(place + KEY_LENGTH, length);
  // A row has half the size of the list of wanted cells.
  for (let cell = CELLS + CELL_SIZE; cell < CELLS + 2 * read(ROW_SIZE); cell += CELL_SIZE) {
    if (!isChild(cell, read(parent + CELL), key, length)) continue;
    write(place + CELL, cell);
    write(place + ELEMENT_COUNT, read(cell + ELEMENT_COUNT));
  }
  if (read(place + CELL) === 0 && read(IS_CLOSED) !== 0) return 0;
  write(PLACES_END, place + PLACE_SIZE);
  return place;
}

/**
 * The place of the member whose key starts here, or 0 if the key has an escape, is faulty, or has no
 * colon right after it. It is noted at `guess`, so that it is tried first the next time.
 */
export function findMember(parent: number, key: number, guess: number): number {
  if (byteAt(key) !== QUOTE) return 0;
  const plainEnd = endOfPlainText(key + 1);
  const end = endOfString(plainEnd) + 1;
  if (byteAt(end - 1) !== QUOTE || byteAt(end) !== COLON_SIGN || read(RESPELLED) > key) return 0;
  const chain = CHAINS + (((hashOfKey(key, end) + (parent >> 3)) << 2) & (PLACES - CHAINS - 4));
  let place = read(chain);
  for (let tried = 0; place !== 0 && !isChild(place, parent, key, end - key); tried++) {
    if (tried === LONGEST_CHAIN) return 0;
    place = read(place + SAME_HASH);
  }
  if (place === 0) {
    place = addPlace(parent, key, end - key);
    if (place === 0) return 0;
    write(place + SAME_HASH, read(chain));
    write(chain, place);
  }
  // `JSON.parse` moves keys of digits to the front, and a key outside ASCII shifts the columns of
  // errors. Both must come this way each time, so they are never guessed.
  if (isDigit(byteAt(key + 1))) write(RESPELLED, key);
  else if (plainEnd + 1 === end) write(guess, place);
  return place;
}
