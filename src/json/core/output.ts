// Writes what is kept. Positions count from the start of all that is kept, drained or not, so a
// container that turns out to hold nothing can be taken back even after its start has been drained.
import { ZERO } from './characters.js';
import { COPY_FROM, COPY_TO, DRAINED, KEPT, OUTPUT } from './layout.js';
import { copy, read, write, writeByte } from './memory.js';

/** @inline */
export function emit(byte: number): void {
  const kept = read(KEPT);
  writeByte(OUTPUT + kept - read(DRAINED), byte);
  write(KEPT, kept + 1);
}

/** Takes back everything that was kept after a position. */
/** @inline */
export function takeBack(position: number): void {
  write(KEPT, position);
  if (position < read(DRAINED)) write(DRAINED, position);
}

/** Copies the input that is waiting, if any, up to `end` or to its own end. */
export function copyUpTo(end: number): void {
  const from = read(COPY_FROM);
  if (from === 0) return;
  const length = (read(COPY_TO) === 0 ? end : read(COPY_TO)) - from;
  const kept = read(KEPT);
  copy(OUTPUT + kept - read(DRAINED), from, length);
  write(KEPT, kept + length);
  write(COPY_FROM, 0);
}

export function emitIndex(index: number): void {
  let unit = 1;
  while (unit <= index / 10) unit *= 10;
  for (; unit >= 1; unit /= 10) emit(ZERO + (((index / unit) | 0) % 10));
}
