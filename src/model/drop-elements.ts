// Removes elements from an array and closes the gaps, in linear time.
//
// It goes through the array's own `splice`. Vue, MobX and Mongoose replace that method, and see one
// call as one change. They would see single assignments as many changes, or miss the new length.
import { listedChild, prototypesArePolluted } from './children.js';

/** Elements passed to one `splice`. Each is an argument, and so takes space on the call stack. */
const MOST_SPLICED = 8192;

function splice(array: unknown[], start: number, count: number, elements: unknown[] = []): void {
  (array.splice ?? Array.prototype.splice).call(array, start, count, ...elements);
}

/** Puts elements in place of as many others. */
function overwrite(array: unknown[], start: number, elements: unknown[]): void {
  if (!elements.includes(undefined)) {
    splice(array, start, elements.length, elements);
    return;
  }
  for (const [offset, element] of elements.entries()) {
    // Writing to every hole would make a sparse array dense.
    if (element !== undefined || array[start + offset] !== undefined)
      array[start + offset] = element;
  }
}

/** `indexes` may be in any order, and may repeat. */
export function dropElements(array: unknown[], indexes: readonly number[]): void {
  const dropped = Float64Array.from(indexes).sort();
  // The native `splice` would copy a prototype's element into a hole that it moves.
  const end = prototypesArePolluted() ? array.length : (dropped.at(-1) as number) + 1;
  let start = dropped[0] as number;
  let kept: unknown[] = [];
  for (let index = start, next = 0; index < end; index++) {
    if (dropped[next] !== index) kept.push(listedChild(array, 'array', index));
    while (dropped[next] === index) next++;
    if (kept.length < MOST_SPLICED) continue;
    overwrite(array, start, kept);
    start += kept.length;
    kept = [];
  }
  // Filling a hole by `splice` would fail on an array that cannot be extended.
  if (kept.includes(undefined) && !Object.isExtensible(array)) {
    overwrite(array, start, kept);
    start += kept.splice(0).length;
  }
  splice(array, start, end - start, kept);
}
