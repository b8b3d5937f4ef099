// Notices when leaving a member out could change the answer.
//
// Under `..`, members that hold no match are left out. But a later member replaces an earlier one of
// the same key, and takes its place in the order. So the keys of each such object are listed as hashes,
// with the lowest bit set on those that were kept. If a kept key may equal one that was left out, the
// caller sieves again with a table that leaves none out.
import { HASHES_END, KEY_MAY_REPEAT, PLAIN_KEY } from './layout.js';
import { fourBytesAt, multiply, read, write } from './memory.js';

/** Each kept key is compared with all the others. Past this many, sieving again is cheaper. */
const MOST_COMPARED = 64;
/** An odd number with well-mixed bits. */
const MIX = 0x2c1b3c6d;

/** A hash of a key's length, start, middle and end. `start` and `end` include its quotes. */
/** @inline */
export function hashOfKey(start: number, end: number): number {
  const length = end - start;
  let hash = fourBytesAt(start) & 0xffff;
  if (length > 4) {
    hash = multiply(fourBytesAt(start) ^ length, MIX) ^ fourBytesAt(start + (length >> 1) - 2);
    hash = multiply(hash ^ (hash >> 15), MIX) ^ fourBytesAt(end - 5);
  } else if (length > 2) hash = fourBytesAt(start) & 0xffffff;
  return hash ^ (hash >> 16);
}

/** @inline */
export function listKey(start: number, end: number): void {
  const top = read(HASHES_END);
  write(top, hashOfKey(start, end) << 1);
  if (top + 8 < PLAIN_KEY) write(HASHES_END, top + 4);
  else write(KEY_MAY_REPEAT, 1);
}

export function markLastKeyKept(): void {
  const last = read(HASHES_END) - 4;
  write(last, read(last) | 1);
}

/** Compares the keys of one object, which are listed from `first` on. */
export function checkKeys(first: number): void {
  const end = read(HASHES_END);
  let kept = 0;
  for (let at = first; at < end; at += 4) kept += read(at) & 1;
  if (kept === 0 || kept * 4 === end - first) return;
  if (kept > MOST_COMPARED) {
    write(KEY_MAY_REPEAT, 1);
    return;
  }
  for (let at = first; at < end; at += 4) {
    if ((read(at) & 1) === 0) continue;
    const leftOut = read(at) - 1;
    for (let other = first; other < end; other += 4)
      if (read(other) === leftOut) write(KEY_MAY_REPEAT, 1);
  }
}
