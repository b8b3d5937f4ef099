// The latest bytes of an input, by their offsets in it.

import { NO_BYTES } from './bytes.js';

export class HeldInput {
  /** It is used again and again, since new memory for each window would be slow. */
  #space = NO_BYTES;
  /** The offsets of the first byte in the space, and of the byte after the last. */
  #start = 0;
  #end = 0;

  /** Adds the next bytes. Those before the offset `neededFrom` may go. */
  add(piece: Uint8Array, neededFrom: number): void {
    if (this.#end + piece.length > this.#start + this.#space.length) {
      const from = Math.max(neededFrom, this.#start);
      const needed = this.from(from) as Uint8Array;
      const size = needed.length + piece.length;
      const fits = this.#space.length >= 1.5 * size && this.#space.length <= 8 * size;
      if (!fits) this.#space = new Uint8Array(2 * size);
      this.#space.set(needed);
      this.#start = from;
    }
    this.#space.set(piece, this.#end - this.#start);
    this.#end += piece.length;
  }

  /** `undefined` if some of these bytes have gone. */
  from(offset: number): Uint8Array | undefined {
    if (offset < this.#start) return undefined;
    return this.#space.subarray(offset - this.#start, this.#end - this.#start);
  }
}
