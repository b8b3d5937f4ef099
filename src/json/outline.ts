// Where each value stands in a document's text. Values are numbered in the order of the text, and
// their places are held in one typed array, since a large document has millions.
import { kindAt, nextToken, tokenEnd } from './text-tokens.js';

export type Key = string | number;

export interface Span {
  readonly from: number;
  readonly to: number;
}

const START = 0;
const END = 1;
const KEY_START = 2;
const PARENT = 3;
/** The number of the first value that follows this one and is not inside it. */
const NEXT = 4;
const FIELDS = 5;

/** Stands for the list of the text's documents. The first of them is the value after it. */
export const ALL_DOCUMENTS = 0;
const NO_KEY = -1;
const LONGEST_SAFE_INTEGER = 15;
/** A container with no more values than this is searched, which is quicker than making its index. */
const FEW_VALUES = 64;

const isUnsafeInteger = (word: string) =>
  /^-?\d+$/.test(word) && !Number.isSafeInteger(Number(word));

export class Outline {
  count = 0;
  hasBigIntegers = false;
  /** Whether there are comments, trailing commas, `NaN` or `Infinity`. */
  hasExtras = false;
  #places = new Int32Array(1024 * FIELDS);
  readonly #children = new Map<number, Map<Key, number>>();

  constructor(readonly text: string) {
    let parent = this.#add(0, text.length, NO_KEY, ALL_DOCUMENTS);
    let keyStart = NO_KEY;
    let followsComma = false;
    for (let at = 0, end = 0; at < text.length; at = end) {
      const kind = kindAt(text, at);
      end = tokenEnd(text, at, kind);
      if (kind === 'comment') this.hasExtras = true;
      if (kind === 'blank' || kind === 'comment') continue;
      if (kind === 'close') {
        this.hasExtras ||= followsComma;
        parent = this.#close(parent, end);
      } else if (kind === 'string' && keyStart === NO_KEY && this.isObject(parent)) {
        keyStart = at;
      } else if (kind !== 'separator') {
        if (kind === 'word') this.#noteWord(at, end);
        const id = this.#add(at, end, keyStart, parent);
        if (kind === 'open') parent = id;
        keyStart = NO_KEY;
      }
      followsComma = text[at] === ',';
    }
    while (parent !== ALL_DOCUMENTS) parent = this.#close(parent, text.length);
    this.#close(ALL_DOCUMENTS, text.length);
  }

  #add(start: number, end: number, keyStart: number, parent: number): number {
    const at = this.count * FIELDS;
    if (at === this.#places.length) {
      const larger = new Int32Array(2 * at);
      larger.set(this.#places);
      this.#places = larger;
    }
    this.#places[at + START] = start;
    this.#places[at + END] = end;
    this.#places[at + KEY_START] = keyStart;
    this.#places[at + PARENT] = parent;
    this.#places[at + NEXT] = this.count + 1;
    return this.count++;
  }

  #close(id: number, end: number): number {
    this.#places[id * FIELDS + END] = end;
    this.#places[id * FIELDS + NEXT] = this.count;
    return this.#field(id, PARENT);
  }

  #noteWord(start: number, end: number): void {
    const first = this.text[this.text[start] === '-' ? start + 1 : start];
    if (first === 'N' || first === 'I') this.hasExtras = true;
    if (end - start > LONGEST_SAFE_INTEGER)
      this.hasBigIntegers ||= isUnsafeInteger(this.text.slice(start, end));
  }

  #field(id: number, field: number): number {
    return this.#places[id * FIELDS + field] as number;
  }

  isObject(id: number): boolean {
    return id !== ALL_DOCUMENTS && this.text[this.#field(id, START)] === '{';
  }

  nameOf(id: number): string {
    const { from, to } = this.keySpanOf(id);
    const name = this.text.slice(from + 1, to - 1);
    return name.includes('\\') ? JSON.parse(`"${name}"`) : name;
  }

  /** All of them, also the members whose key is repeated. */
  childrenOf(id: number): number[] {
    const children = [];
    const end = this.#field(id, NEXT);
    for (let child = id + 1; child < end; child = this.#field(child, NEXT)) children.push(child);
    return children;
  }

  parentOf(id: number): number {
    return this.#field(id, PARENT);
  }

  /** How many values it consists of, itself included. */
  sizeOf(id: number): number {
    return this.#field(id, NEXT) - id;
  }

  startOf(id: number): number {
    return this.#field(id, START);
  }

  endOf(id: number): number {
    return this.#field(id, END);
  }

  /** Where a member's key starts, or an element. */
  entryStartOf(id: number): number {
    const keyStart = this.#field(id, KEY_START);
    return keyStart === NO_KEY ? this.startOf(id) : keyStart;
  }

  commaAfter(id: number): number | undefined {
    const at = nextToken(this.text, this.endOf(id));
    return this.text[at] === ',' ? at : undefined;
  }

  get hasSeveralDocuments(): boolean {
    return this.count > 1 && this.#field(ALL_DOCUMENTS + 1, NEXT) < this.count;
  }

  spanOf(id: number): Span {
    return { from: this.#field(id, START), to: this.#field(id, END) };
  }

  /** An index is not written in the text, so its element stands for it. */
  keySpanOf(id: number): Span {
    const from = this.#field(id, KEY_START);
    return from === NO_KEY ? this.spanOf(id) : { from, to: tokenEnd(this.text, from) };
  }

  /** Of two equal keys the last counts, as it does in the parsed data. */
  childOf(id: number, key: Key): number | undefined {
    if (this.sizeOf(id) <= FEW_VALUES) {
      const few = this.childrenOf(id);
      if (this.isObject(id)) return few.findLast((child) => this.nameOf(child) === key);
      return typeof key === 'number' ? few[key] : undefined;
    }
    let children = this.#children.get(id);
    if (!children) {
      children = new Map();
      const isObject = this.isObject(id);
      for (const child of this.childrenOf(id))
        children.set(isObject ? this.nameOf(child) : children.size, child);
      this.#children.set(id, children);
    }
    return children.get(key);
  }

  /** The innermost value whose text or key holds an offset. */
  valueAt(offset: number): number {
    let [low, high] = [ALL_DOCUMENTS, this.count - 1];
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (this.entryStartOf(middle) <= offset) low = middle;
      else high = middle - 1;
    }
    while (low !== ALL_DOCUMENTS && this.#field(low, END) <= offset) low = this.#field(low, PARENT);
    return low;
  }

  /** The values on the way down from `root` to `id`, each with its key. */
  trailTo(id: number, root: number): { id: number; key: Key }[] {
    const trail = [];
    for (let child = id; child > root; child = this.#field(child, PARENT)) {
      const parent = this.#field(child, PARENT);
      const key = this.isObject(parent)
        ? this.nameOf(child)
        : this.childrenOf(parent).indexOf(child);
      trail.push({ id: child, key });
    }
    return trail.reverse();
  }
}
