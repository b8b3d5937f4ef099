// Estimates the heap that `JSON.parse` will take, since V8 ends the process when it runs out.
import { COLON, COMMA, eachPunctuation, OPENER, QUOTE } from '../../limits/punctuation.js';

/** Bytes, at the most. A value has a slot and may be a boxed number. A new order of keys needs a hidden class. */
const COST = { value: 24, container: 56, string: 16, character: 2, newKey: 160 };
const REMEMBERED_ORDERS = 2 ** 16;

export interface HeapCost {
  readonly bytes: number;
  readonly values: number;
}

/** `json` is valid, and each value in it but a container's last is followed by a comma. */
export function heapCostOf(json: Uint8Array): HeapCost {
  const knownOrders = new Int32Array(REMEMBERED_ORDERS);
  const outerOrders: number[] = [];
  // A hash of the innermost object's keys so far.
  let order = 1;
  let textEnd = 0;
  let [bytes, values] = [0, 0];
  eachPunctuation(json, (sign, at, _, textStart) => {
    if (sign === QUOTE) {
      textEnd = at;
      bytes += COST.string + (textEnd - textStart) * COST.character;
    } else if (sign === COLON) {
      for (let letter = textStart; letter < textEnd; letter++)
        order = Math.imul(order ^ (json[letter] as number), 0x1000193);
      const slot = order >>> 16;
      // A key that has been seen in this place is not stored again.
      if (knownOrders[slot] === order)
        bytes -= COST.string + (textEnd - textStart) * COST.character;
      else bytes += COST.newKey;
      knownOrders[slot] = order;
    } else if (sign === COMMA) values++;
    else if (sign === OPENER) {
      outerOrders.push(order);
      order = 1;
      values++;
      bytes += COST.container;
    } else order = outerOrders.pop() as number;
  });
  return { bytes: bytes + values * COST.value, values };
}
