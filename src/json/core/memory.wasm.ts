// The primitives of memory.ts in AssemblyScript, with SIMD. Only the build of the WebAssembly reads this.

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
export function endOfPlainText(start: i32): i32 {
  let at = start - 16;
  let marks = 0;
  do {
    at += 16;
    const block = v128.load(at);
    // Flipping bit 1 puts the quote just above the control characters. As signed numbers, the bytes
    // outside ASCII are below them.
    const low = i8x16.lt_s(v128.xor(block, i8x16.splat(2)), i8x16.splat(0x21));
    marks = i8x16.bitmask(v128.or(low, i8x16.eq(block, i8x16.splat(0x5c))));
  } while (marks === 0);
  return at + ctz(marks);
}

/** @inline */
export function endOfSpaces(start: i32): i32 {
  let at = start - 16;
  let marks = 0;
  do {
    at += 16;
    marks = i8x16.bitmask(i8x16.eq(v128.load(at), i8x16.splat(0x20))) ^ 0xffff;
  } while (marks === 0);
  return at + ctz(marks);
}
