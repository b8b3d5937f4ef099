// Reads a whole record in one go, and keeps nothing of it but a row: where each wanted cell starts and ends.
//
// It checks every byte as scan.ts does, but knows only what is usual. At anything else, such as a fault,
// a repeated key or the window's end, it gives up, and `scan` reads that record and the rest of the window.
// So a window has at most one run of rows. bench/log.ts measures it.

import {
  CLOSE_OBJECT,
  COMMA_SIGN,
  FOLD,
  OPEN_OBJECT,
  QUOTE,
  SPACE,
  TO_CLOSER,
} from './characters.js';
import {
  CELL,
  CELL_FRAME,
  CELLS,
  ELEMENT_COUNT,
  FIRST_ELEMENT,
  FIRST_MEMBER,
  INPUT,
  KEPT,
  KEY_LENGTH,
  KEY_TEXT,
  LAST_OBJECT,
  LINE_FEEDS,
  LINE_START,
  MEMORY_SIZE,
  NEXT,
  PLACES,
  RESPELLED,
  ROW_SIZE,
  ROWS_END,
  ROWS_POSITION,
} from './layout.js';
import { areSame, byteAt, endOfPlainText, read, write } from './memory.js';
import { addPlace, clear, findMember } from './places.js';
import { endOfBlanks, endOfString, endOfWord } from './tokens.js';

/** This function calls itself for each level, so deep records are left to `scan`. */
const MOST_LEVELS = 32;

function passBlanks(start: number): number {
  write(RESPELLED, start);
  return endOfBlanks(start);
}

/** Notes a cell in the current row. Its end is negative if the value would not print as it stands. */
/** @inline */
function noteCell(cell: number, start: number, end: number): void {
  const entry = read(ROWS_END) + ((cell - CELLS) >> 1);
  write(entry, start - INPUT);
  write(entry + 4, read(RESPELLED) < start ? end - INPUT : INPUT - end);
}

/** Gives the end of the container that starts here, or 0. */
function readContainer(start: number, place: number, level: number): number {
  const closer = byteAt(start) + TO_CLOSER;
  // Where the place of the next child is noted, if it has been met before.
  let guess = place + (closer === CLOSE_OBJECT ? FIRST_MEMBER : FIRST_ELEMENT);
  let child = 0;
  let at = start + 1;
  let index = 0;
  while (true) {
    if (byteAt(at) <= SPACE) at = passBlanks(at);
    if (index === 0 && byteAt(at) === closer) return at + 1;
    if (closer === CLOSE_OBJECT) {
      child = read(guess);
      // One more byte is compared for the colon.
      if (child === 0 || !areSame(at, read(child + KEY_TEXT), read(child + KEY_LENGTH) + 1))
        child = findMember(place, at, guess);
      if (child === 0 || read(child + LAST_OBJECT) === start) return 0;
      write(child + LAST_OBJECT, start);
      at += read(child + KEY_LENGTH) + 1;
      if (byteAt(at) <= SPACE) at = passBlanks(at);
    } else if (index <= read(place + ELEMENT_COUNT)) {
      // The elements after the last wanted one share a place.
      if (read(guess) === 0) write(guess, addPlace(place, index, 0));
      child = read(guess);
      if (child === 0) return 0;
    }
    guess = child + NEXT;

    const value = at;
    if (byteAt(at) === QUOTE) {
      at = endOfPlainText(at + 1);
      if (byteAt(at) !== QUOTE) {
        at = endOfString(at);
        if (byteAt(at) !== QUOTE) return 0;
      }
      at++;
    } else {
      if ((byteAt(at) | FOLD) !== OPEN_OBJECT) at = endOfWord(at);
      else if (level < MOST_LEVELS) at = readContainer(at, child, level + 1);
      if (at <= value) return 0;
    }
    if (read(child + CELL) !== 0) noteCell(read(child + CELL), value, at);

    if (byteAt(at) !== COMMA_SIGN) {
      if (byteAt(at) <= SPACE) at = passBlanks(at);
      if (byteAt(at) !== COMMA_SIGN) return byteAt(at) === closer ? at + 1 : 0;
    }
    at++;
    index++;
  }
}

/** Gives the end of the record that starts here. If it gives 0, nothing has been read. */
export function readRow(start: number): number {
  const row = read(ROWS_END);
  const rowEnd = row + read(ROW_SIZE);
  const lineFeeds = read(LINE_FEEDS);
  const lineStart = read(LINE_START);
  let end = 0;
  if (rowEnd < MEMORY_SIZE && (read(ROWS_POSITION) < 0 || read(ROWS_POSITION) === read(KEPT))) {
    clear(row, rowEnd);
    write(RESPELLED, 0);
    end = readContainer(start, PLACES, 0);
  }
  if (end === 0) {
    write(CELL_FRAME, 0);
    write(LINE_FEEDS, lineFeeds);
    write(LINE_START, lineStart);
    return 0;
  }
  noteCell(CELLS, start, end);
  write(ROWS_END, rowEnd);
  write(ROWS_POSITION, read(KEPT));
  return end;
}
