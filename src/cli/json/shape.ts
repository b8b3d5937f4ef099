// A summary of many values: which paths occur in them, with what types and how often.
import { spellKeys } from '../../../grammar/spelling.js';
import { isNumber } from '../../json/exact-numbers.js';
import { shortened } from '../../path/print.js';
import { InputError } from '../errors.js';
import { HeapMeter, heapLimitText } from '../heap.js';
import { isContainer } from './values.js';

/** An object with more ids than this among its keys, or more keys of any kind, is summarised under `*`. */
const MOST_IDS = 20;
const MOST_NAMES = 1000;
/** Digits, or a hash or UUID. */
const ID = /^(?:\d+|(?=.*\d)[\da-f-]{12,})$/i;
const EXAMPLE_CHARACTERS = 40;
const BYTES_PER_PATH = 600;

const [ELEMENTS, MEMBERS] = [Symbol('[*]'), Symbol('.*')];
type Branch = string | typeof ELEMENTS | typeof MEMBERS;

function typeOf(value: unknown): string {
  if (value === null) return 'null';
  if (isNumber(value)) return 'number';
  return Array.isArray(value) ? 'array' : typeof value;
}

/** The values at one path. */
class Place {
  readonly counts = new Map<string, number>();
  readonly children = new Map<Branch, Place>();
  example: unknown;
  ids = 0;

  note(type: string, times: number, example: unknown): void {
    this.counts.set(type, (this.counts.get(type) ?? 0) + times);
    // An empty string or `null` says the least.
    if (example !== undefined && (this.example ?? '') === '')
      this.example = example ?? this.example ?? null;
  }
}

export class Shape {
  readonly #root = new Place();
  readonly #heap = new HeapMeter();
  /** Places that are still to be merged into others. A list, since they may be deep. */
  readonly #merges: [from: Place, to: Place][] = [];

  /** Adds a value that stands under these keys of a match. */
  add(value: unknown, keys: readonly (string | number)[]): void {
    let start = this.#root;
    for (const key of keys) start = this.#child(start, typeof key === 'number' ? ELEMENTS : key);
    const waiting: [unknown, Place][] = [[value, start]];
    for (const [next, place] of waiting) {
      const isLeaf = !isContainer(next);
      place.note(typeOf(next), 1, isLeaf ? next : undefined);
      if (isLeaf) continue;
      if (Array.isArray(next))
        for (const element of next) waiting.push([element, this.#child(place, ELEMENTS)]);
      else
        for (const [name, child] of Object.entries(next))
          waiting.push([child, this.#child(place, name)]);
    }
    this.#merge();
  }

  /** Each path in the order in which it first occurred, below its parent. `start` is the matches' own. */
  *rows(start: string) {
    const waiting: [string, Place][] = [[start, this.#root]];
    for (let next = waiting.pop(); next; next = waiting.pop()) {
      const [path, { counts, children, example }] = next;
      const byCount = [...counts].sort(([, one], [, other]) => other - one);
      if (counts.size > 0) {
        yield {
          path,
          types: byCount.map(([type]) => type).join(', '),
          count: byCount.reduce((sum, [, times]) => sum + times, 0),
          example: typeof example === 'string' ? shortened(example, EXAMPLE_CHARACTERS) : example,
        };
      }
      for (const [branch, child] of [...children].reverse())
        waiting.push([pathBelow(path, branch), child]);
    }
  }

  #child(place: Place, name: Branch): Place {
    const { children } = place;
    const known = children.get(name) ?? (name === ELEMENTS ? undefined : children.get(MEMBERS));
    if (known) return known;
    if (!this.#heap.canGrowBy(BYTES_PER_PATH))
      throw new InputError(`there are too many paths to summarise within ${heapLimitText()}`);
    const child = new Place();
    if (typeof name === 'string' && ID.test(name)) place.ids++;
    const isMap = name !== ELEMENTS && (place.ids > MOST_IDS || children.size >= MOST_NAMES);
    const branch = isMap ? MEMBERS : name;
    for (const [other, from] of branch === MEMBERS ? children : []) {
      if (other === ELEMENTS) continue;
      this.#merges.push([from, child]);
      children.delete(other);
    }
    children.set(branch, child);
    return child;
  }

  #merge(): void {
    for (const [from, to] of this.#merges) {
      for (const [type, times] of from.counts) to.note(type, times, from.example);
      for (const [name, child] of from.children) this.#merges.push([child, this.#child(to, name)]);
    }
    this.#merges.length = 0;
  }
}

function pathBelow(path: string, branch: Branch): string {
  if (typeof branch === 'string' && path === '$') return spellKeys([branch]);
  const step = typeof branch === 'string' ? spellKeys([0, branch]).slice(3) : branch.description;
  return path === '$' ? `${step}`.replace('.', '') : path + step;
}
