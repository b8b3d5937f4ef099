// The primitives of memory.ts in AssemblyScript, with SIMD. Only the build of the WebAssembly reads this.
import { INPUT, MARKS } from './layout.js';

/** @inline */
export function byteAt(at: i32): i32 {
  return load<u8>(at);
}

/** @inline */
export function fourBytesAt(at: i32): i32 {
  return load<i32>(at);
}

/** @inline */
export function read(at: i32): i32 {
  return load<i32>(at);
}

/** @inline */
export function multiply(one: i32, other: i32): i32 {
  return one * other;
}

/** @inline */
export function write(at: i32, value: i32): void {
  store<i32>(at, value);
}

/** @inline */
export function writeByte(at: i32, value: i32): void {
  store<u8>(at, value);
}

/** @inline */
export function copy(to: i32, from: i32, length: i32): void {
  for (let at = 0; at < length; at += 16) v128.store(to + at, v128.load(from + at));
}

/** @inline */
export function areSame(one: i32, other: i32, length: i32): bool {
  let at = 0;
  let differing = 0;
  do {
    differing = i8x16.bitmask(i8x16.eq(v128.load(one + at), v128.load(other + at))) ^ 0xffff;
    at += 16;
  } while (differing === 0 && at < length);
  return at - 16 + ctz(differing) >= length;
}

/** @inline */
function marksAt(at: i32): i32 {
  const block = v128.load(at);
  // Flipping bit 1 puts the quote just above the control characters. As signed numbers, the bytes
  // outside ASCII are below them.
  const low = i8x16.lt_s(v128.xor(block, i8x16.splat(2)), i8x16.splat(0x21));
  return i8x16.bitmask(v128.or(low, i8x16.eq(block, i8x16.splat(0x5c))));
}

/** Sets a bit for each byte that ends plain text. Most strings then need one load and no loop. */
export function markWindow(end: i32): void {
  for (let at = INPUT; at <= end; at += 32)
    store<i32>(at >> 3, marksAt(at) | (marksAt(at + 16) << 16), MARKS - INPUT / 8);
}

/** The marks of at least 56 bytes, from this one on. */
/** @inline */
function marksFrom(at: i32): u64 {
  return load<u64>(at >> 3, MARKS - INPUT / 8) >> (at & 7);
}

/** @inline */
export function endOfPlainText(start: i32): i32 {
  let at = start;
  let marks = marksFrom(at);
  // V8 checks the stack at the top of every loop, so the usual case stays out of this one.
  if (marks === 0) {
    do {
      at += 56;
      marks = marksFrom(at);
    } while (marks === 0);
  }
  return at + i32(ctz(marks));
}

/** @inline */
export function endOfSpaces(start: i32): i32 {
  let at = start - 16;
  let others = 0;
  do {
    at += 16;
    others = i8x16.bitmask(i8x16.eq(v128.load(at), i8x16.splat(0x20))) ^ 0xffff;
  } while (others === 0);
  return at + ctz(others);
}

/** A loop over single digits would end at a branch that cannot be predicted. */
/** @inline */
export function endOfDigits(start: i32): i32 {
  let at = start;
  let digits = 0;
  do {
    const block = v128.xor(v128.load(at), i8x16.splat(0x30));
    digits = ctz(~i8x16.bitmask(i8x16.lt_u(block, i8x16.splat(10))));
    at += digits;
  } while (digits === 16);
  return at;
}
