// The command's limit on what sorting, grouping and --distinct-by hold: what fits Node's heap.
import { type Holding, MAX_HELD_ITEMS } from '../limits/held-rows.js';
import { count, InputError } from './errors.js';
import { HeapMeter, heapLimitText } from './heap.js';

/** A parsed value takes at most this many times what it counts for. */
const HEAP_PER_BYTE = 6;
/** Kept free to read on, and for each item to grow the lists and Maps that hold it. */
const WORKING_BYTES = 16 * 2 ** 20;
const SPARE_PER_ITEM = 96;

/** `what` and `fix` are for the message. */
export function holdingInHeap(what: string, fix: string): Holding {
  const heap = new HeapMeter();
  let held = 0;
  const refusal = (limit: string) =>
    new InputError(`there are too many ${what} to hold within ${limit}; ${fix}`);
  return {
    add(bytes, items) {
      held += items;
      if (held > MAX_HELD_ITEMS) throw refusal(`the limit of ${count(MAX_HELD_ITEMS)}`);
      const spare = WORKING_BYTES + held * SPARE_PER_ITEM;
      if (bytes > 0 && !heap.canGrowBy(bytes * HEAP_PER_BYTE, spare))
        throw refusal(heapLimitText());
    },
  };
}
