// Decides what to keep of each child of an entered container, by the child's state in the table.
//
// What is kept is JSON again, with the same shape as the input but without what the path cannot reach.
// For the path `a.b`, the input `{"a":{"b":[1],"c":2},"d":3}` is kept as `{"a":{"b":[1]}},`.
// Every kept value is followed by a comma, and a closing bracket takes the last one's place.
//
// scan.ts calls `endKey` after a key, `beginValue` before a value, and `endValue` or `endContainer` after it.

import {
  CLOSE_OBJECT,
  COLON_SIGN,
  COMMA_SIGN,
  FOLD,
  MINUS,
  OPEN_OBJECT,
  SLASH,
  SPACE,
  TO_CLOSER,
  ZERO,
} from './characters.js';
import {
  BEFORE_KEY,
  BEFORE_VALUE,
  CHILD,
  CHILDREN_END,
  CLOSER,
  COPIES,
  COPY_FROM,
  COPY_TO,
  ELEMENTS,
  ENTERS,
  FINDS,
  FINDS_BEFORE,
  FIRST_HASH,
  FIRST_LINE,
  FLAGS,
  FRAME_SIZE,
  HASHES_END,
  HASHES_KEYS,
  HOLDS_PLACE,
  INDEX,
  IS_FIND,
  IS_OUTER,
  KEPT,
  KEY_MAY_REPEAT,
  KEYS_BY_LINE,
  KEYS_RECORDS,
  LINE_FEEDS,
  MARK,
  MARKS_OUTER,
  NAME_LENGTHS,
  NAMES,
  NOTED_INDEX,
  NOTED_START,
  OTHER_MEMBERS,
  OUTER_COUNT,
  RECORDS_END,
  RESPELLED,
  SKIP,
  STATE,
  TENTATIVE,
  TESTS_NUMBER,
  TESTS_TEXT,
  WATCHED_FRAME,
} from './layout.js';
import { areSame, byteAt, read, write } from './memory.js';
import { copyUpTo, emit, emitIndex, takeBack } from './output.js';
import { mayPass } from './quick-test.js';
import { checkKeys, listKey, markLastKeyKept } from './repeats.js';

const LAST_INDEX = 0x7ffffffe;

/** @inline */
function has(state: number, flags: number): boolean {
  return (read(state + FLAGS) & flags) !== 0;
}

/** Notes where a child of the watched frame starts, so that the input can be read again from there. */
/** @inline */
function noteChild(frame: number, at: number, index: number): void {
  if (frame !== read(WATCHED_FRAME)) return;
  write(WATCHED_FRAME, 0);
  write(NOTED_START, at);
  write(NOTED_INDEX, index);
}

/** Counts the element that starts here. */
/** @inline */
export function countElement(frame: number, at: number): void {
  const index = read(frame + INDEX);
  noteChild(frame, at, index);
  if (index < LAST_INDEX) write(frame + INDEX, index + 1);
}

/**
 * Starts to keep the key at this address, before it is known whether the member is wanted. `at` is 0 if
 * this has been called for the key before, as it has when the key began in an earlier window.
 */
export function beginKey(frame: number, at: number): void {
  if (at === 0) return;
  noteChild(frame, at, -1);
  write(MARK, read(KEPT));
  write(COPY_FROM, at);
  write(COPY_TO, 0);
  write(RESPELLED, 0);
}

/** Drops what has been kept of the current member or element, and skips the rest of it. */
/** @inline */
function leaveOut(): void {
  write(CHILD, SKIP);
  write(COPY_FROM, 0);
  takeBack(read(MARK));
}

/** Sets `CHILD` to the state of a member. Its key is given with its quotes, and has no escapes. */
export function findKey(frame: number, start: number, end: number): void {
  const state = read(frame + STATE);
  const length = end - start;
  let entry = read(state + NAMES);
  while (read(entry) !== 0 && !(read(entry) === length && areSame(start, read(entry + 4), length)))
    entry += 12;
  const child = read(entry) === 0 ? read(state + OTHER_MEMBERS) : read(entry + 8);
  if (read(entry) === 0 && has(state, HASHES_KEYS)) listKey(start, end);
  if (child === SKIP) leaveOut();
  else write(CHILD, child);
}

/** True if the key that ends here is plainly followed by a string, a word, `[]` or `{}`. */
/** @inline */
function hasNoChildren(end: number): boolean {
  const value = byteAt(end + 1) === SPACE ? end + 2 : end + 1;
  const first = byteAt(value);
  if ((first | FOLD) === OPEN_OBJECT) return byteAt(value + 1) === first + TO_CLOSER;
  return byteAt(end) === COLON_SIGN && first > SPACE && first !== SLASH;
}

/**
 * True if a member can be skipped without looking its key up: no wanted name has that length, and there is
 * nothing for `..` to search in its value. This spares most members a call.
 */
/** @inline */
export function rulesOut(frame: number, start: number, end: number): boolean {
  const state = read(frame + STATE);
  if (start === 0 || ((read(state + NAME_LENGTHS) >> (end - start)) & 1) !== 0) return false;
  if (read(state + OTHER_MEMBERS) !== SKIP) {
    if (!has(state, HASHES_KEYS) || !hasNoChildren(end)) return false;
    listKey(start, end);
  }
  write(CHILD, SKIP);
  return true;
}

/** Looks a key up. Gives false if it must be decoded first, since it has an escape or a window's end cut it. */
export function endKey(frame: number, start: number, end: number): boolean {
  beginKey(frame, start);
  write(COPY_TO, end);
  if (read(RESPELLED) !== 0 || read(KEPT) !== read(MARK)) return false;
  findKey(frame, read(COPY_FROM), end);
  return true;
}

/** False for a member whose key has already ruled it out. */
/** @inline */
export function mayKeepValue(closer: number): boolean {
  return closer !== CLOSE_OBJECT || read(CHILD) !== SKIP;
}

/** Writes what goes before a value, and starts to keep it. Gives true if it is a container to enter. */
export function beginValue(frame: number, at: number): boolean {
  const parent = read(frame + STATE);
  const isMember = read(frame + CLOSER) === CLOSE_OBJECT;
  const index = read(frame + INDEX);
  if (isMember && read(CHILD) === SKIP) return false;
  if (!isMember) {
    let entry = read(parent + ELEMENTS);
    while (index >= read(entry)) entry += 8;
    write(CHILD, read(entry + 4));
    write(MARK, read(KEPT));
    countElement(frame, at);
  }
  const child = read(CHILD);
  const flags = read(child + FLAGS);
  const enters = (flags & ENTERS) !== 0 && (byteAt(at) | FOLD) === OPEN_OBJECT;
  if ((flags & IS_OUTER) !== 0) write(OUTER_COUNT, read(OUTER_COUNT) + 1);
  else if (isMember && has(parent, IS_OUTER)) write(KEY_MAY_REPEAT, 1);
  if ((flags & MARKS_OUTER) !== 0 && enters) markStart(frame, index, at);
  else if (
    (flags & IS_OUTER) !== 0 ||
    (!enters && (flags & (TENTATIVE | HOLDS_PLACE)) === TENTATIVE)
  ) {
    leaveOut();
    if (!enters) return false;
  } else if (has(parent, KEYS_RECORDS)) {
    if (isMember) copyUpTo(at);
    else emitIndex(has(parent, KEYS_BY_LINE) ? read(FIRST_LINE) + read(LINE_FEEDS) : index);
    emit(COMMA_SIGN);
  } else if (has(parent, IS_OUTER)) {
    write(COPY_FROM, 0);
    takeBack(read(MARK));
  } else if (isMember) {
    copyUpTo(at);
    emit(COLON_SIGN);
  }
  if ((flags & IS_FIND) !== 0) write(FINDS, read(FINDS) + 1);
  if (enters) {
    const inner = frame + FRAME_SIZE;
    write(inner + STATE, child);
    write(inner + INDEX, 0);
    write(inner + BEFORE_KEY, read(MARK));
    write(inner + BEFORE_VALUE, read(KEPT));
    write(inner + FINDS_BEFORE, read(FINDS));
    write(inner + FIRST_HASH, read(HASHES_END));
    if ((flags & IS_OUTER) === 0) emit(byteAt(at));
    write(inner + CHILDREN_END, read(KEPT));
  } else if ((flags & (COPIES | TENTATIVE)) === COPIES) {
    write(COPY_FROM, at);
    write(COPY_TO, 0);
    write(RESPELLED, 0);
  } else emit(ZERO);
  return enters;
}

/** Writes the comma after a kept child, and notes that the child is whole. */
/** @inline */
function separate(frame: number): void {
  emit(COMMA_SIGN);
  write(frame + CHILDREN_END, read(KEPT));
  if (has(read(frame + STATE), IS_OUTER)) write(RECORDS_END, read(KEPT));
}

function markStart(frame: number, index: number, at: number): void {
  if (read(frame + CLOSER) === CLOSE_OBJECT) copyUpTo(at);
  else emitIndex(index);
  emit(COMMA_SIGN);
  emit(ZERO);
  emit(COMMA_SIGN);
  emit(byteAt(at));
  emit(byteAt(at) + TO_CLOSER);
  separate(frame);
}

function markEnd(frame: number): void {
  emit(MINUS);
  emit(ZERO + 1);
  separate(frame);
}

/** Ends a child of `frame` that was not entered. */
export function endValue(frame: number, end: number): void {
  const child = read(CHILD);
  if (child === SKIP) return;
  if (has(child, TESTS_NUMBER | TESTS_TEXT) && mayPass(child, end)) write(FINDS, read(FINDS) + 1);
  copyUpTo(end);
  separate(frame);
}

/** Ends an entered container. A tentative one in which nothing was found is taken back. */
export function endContainer(frame: number): void {
  const state = read(frame + STATE);
  if (has(state, IS_OUTER)) {
    if (has(state, MARKS_OUTER)) markEnd(frame);
    return;
  }
  const outer = frame - FRAME_SIZE;
  const isTentative = has(state, TENTATIVE);
  const isEmpty = isTentative && read(FINDS) === read(frame + FINDS_BEFORE);
  if (!isEmpty && has(state, HASHES_KEYS)) checkKeys(read(frame + FIRST_HASH));
  write(HASHES_END, read(frame + FIRST_HASH));
  if (!isEmpty) {
    if (read(KEPT) > read(frame + BEFORE_VALUE) + 1) takeBack(read(KEPT) - 1);
    emit(read(frame + CLOSER));
    const wasListed = isTentative && read(outer + CLOSER) === CLOSE_OBJECT;
    if (wasListed && has(read(outer + STATE), HASHES_KEYS)) markLastKeyKept();
  } else if (has(state, HOLDS_PLACE)) {
    takeBack(read(frame + BEFORE_VALUE));
    emit(ZERO);
  } else {
    takeBack(read(frame + BEFORE_KEY));
    return;
  }
  separate(outer);
}
