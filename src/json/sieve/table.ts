// Turns a Reach into the table that the sieve looks each child up in; core/layout.ts has its format.
//
// One value can be reached in several ways at once, as `a` is by `..a.b`. A state of the table stands for
// such a set of Reaches, so the sieve needs one lookup for each child.

import {
  COPIES,
  ENTERS,
  HASHES_KEYS,
  HOLDS_PLACE,
  IS_FIND,
  IS_OUTER,
  KEYS_BY_LINE,
  KEYS_RECORDS,
  MARKS_OUTER,
  SKIP,
  STATE_SIZE,
  TABLE,
  TABLE_SIZE,
  TENTATIVE,
  TESTS_NUMBER,
  TESTS_TEXT,
} from '../core/layout.js';
import { encoder } from '../encoding.js';
import type { QuickTest } from '../quick-tests.js';
import { LONGEST_TEXT } from '../quick-tests.js';
import type { Edge } from '../reach.js';
import { Reach } from '../reach.js';

/** Edges looked at. Some paths have a huge number of states, and keeping everything is then cheaper. */
const MOST_WORK = 100_000;
const ENDLESS = 0x7fffffff;

/** Space to encode a name or a quick test in. Longer ones are never put in a table. */
const textWords = /* @__PURE__ */ new Int32Array(LONGEST_TEXT + 2);
const textBytes = /* @__PURE__ */ new Uint8Array(textWords.buffer);

export interface TableOptions {
  /** Write 0 for each member that `..` searches in vain, so that a repeated key can do no harm. */
  readonly keepsAllKeys?: boolean;
  /** The same for elements, so that each keeps its index. */
  readonly keepsAllIndexes?: boolean;
  /** Write each record's key before it, or else the number of its first line. `marked` shows outer containers too. */
  readonly keysRecords?: boolean | 'by-line' | 'marked';
}

/** What a value's parent means for its state. */
interface Place {
  /** If the parent is an outer container, the flags that a further one gets; otherwise 0. */
  readonly outerFlags: number;
  /** Whether the value must not be left out, since its key or its index matters. */
  readonly holdsPlace: boolean;
}

/** These Reaches, and all others that apply to the same values. */
function withAlso(reaches: readonly Reach[]): Reach[] {
  const all = new Set(reaches);
  for (const reach of all) for (const other of reach.also) all.add(other);
  return [...all];
}

const isSearched = (all: readonly Reach[]) => all.some(({ tentative }) => tentative === 'searched');

/** A value that is read whole is copied in one piece, unless a quick test must see something inside it. */
function entersAny(all: readonly Reach[]): boolean {
  if (!all.some(({ isWhole }) => isWhole)) return all.some(({ edges }) => edges.length > 0);
  return !isSearched(all) && all.some(({ leadsToQuickTest }) => leadsToQuickTest);
}

/** The core runs one test on a value. Where there are several, that it exists has to be enough. */
function quickTestOf(all: readonly Reach[]): QuickTest | undefined {
  const tests = all.map(({ quickTest }) => quickTest).filter(Boolean);
  return tests.length > 1 || tests[0];
}

/** `reaches` are those that edges lead to, and `all` also has the others that apply. */
function flagsOf(reaches: Reach[], all: Reach[], enters: boolean, place: Place): number {
  const { outerFlags, holdsPlace } = place;
  if (reaches.length === 0) return TENTATIVE | (holdsPlace && !outerFlags ? HOLDS_PLACE : 0);
  const copies = all.some(({ isWhole, readsLeaves }) => isWhole || readsLeaves);
  const flags = (enters ? ENTERS : 0) | (copies ? COPIES : 0);
  if (outerFlags && reaches.every(({ isOuter }) => isOuter)) return flags | outerFlags;
  if (enters && reaches.every(({ tentative }) => tentative)) {
    const isTested = reaches.some(({ tentative }) => tentative === 'tested');
    return flags | TENTATIVE | (holdsPlace || isTested ? HOLDS_PLACE : 0);
  }
  const test = quickTestOf(all);
  if (isSearched(all) || test === true) return flags | IS_FIND;
  if (!test) return flags;
  return flags | (typeof test === 'string' ? TESTS_TEXT : TESTS_NUMBER);
}

/** `documents` stands for the input as a list. Gives `undefined` if the table would be too large. */
export function tableOf(documents: Reach, options: TableOptions): Int32Array | undefined {
  const words: number[] = [];
  const addresses = new Map<string, number>();
  const serials = new Map<Reach, number>();
  const unwritten: (() => void)[] = [];
  const whole = new Reach();
  whole.isWhole = true;
  const { keysRecords } = options;
  const outerFlags =
    IS_OUTER |
    (keysRecords ? KEYS_RECORDS : 0) |
    (keysRecords === 'by-line' ? KEYS_BY_LINE : 0) |
    (keysRecords === 'marked' ? MARKS_OUTER : 0);
  let work = 0;

  const append = (list: Iterable<number>) => {
    const address = TABLE + words.length * 4;
    for (const word of list) words.push(word);
    return address;
  };

  /** Appends text, and returns its length in bytes and its address. */
  function appendText(text: string): [number, number] {
    const { written } = encoder.encodeInto(text, textBytes);
    return [written, append(textWords.subarray(0, (written + 3) >> 2))];
  }

  /** The address of the state for these Reaches. It is written later, since states refer to one another. */
  function stateOf(reaches: Reach[], place: Place): number {
    const all = withAlso(reaches);
    const quickTest = quickTestOf(all);
    const isList = reaches[0] === documents;
    const flags = flagsOf(reaches, all, isList || entersAny(all), place);
    const enters = (flags & ENTERS) !== 0;
    for (const reach of all) if (!serials.has(reach)) serials.set(reach, serials.size);
    // States with no children to look up and no test differ only in their flags.
    const name = `${flags} ${enters || quickTest ? all.map((reach) => serials.get(reach)).sort() : ''}`;
    work += all.length;
    const known = addresses.get(name);
    if (known !== undefined) return known;
    const address = append(Array(STATE_SIZE / 4).fill(0));
    addresses.set(name, address);
    const edges = all.flatMap((reach) => reach.edges);
    if (all.some(({ isWhole }) => isWhole))
      edges.push({ members: true, start: 0, end: Infinity, to: whole });
    unwritten.push(() => writeState(address, flags, enters ? edges : [], quickTest));
    return address;
  }

  function writeState(
    address: number,
    flags: number,
    edges: Edge[],
    quickTest: QuickTest | undefined,
  ) {
    const stateBy = (leads: (edge: Edge) => boolean, holdsPlace: (to: Reach[]) => boolean) => {
      work += edges.length;
      const to = work > MOST_WORK ? [] : edges.filter(leads).map((edge) => edge.to);
      const isSkipped = to.length === 0 && !holdsPlace(to);
      return isSkipped
        ? SKIP
        : stateOf(to, { outerFlags: flags & IS_OUTER && outerFlags, holdsPlace: holdsPlace(to) });
    };
    const memberState = (name?: string) =>
      stateBy(
        ({ members }) => members === true || members === name,
        (to) => to.length > 0 && options.keepsAllKeys === true,
      );
    let lengths = 0;
    const names = [...new Set(edges.map(({ members }) => members))].flatMap((name) => {
      if (typeof name !== 'string') return [];
      const text = appendText(`"${name}"`);
      lengths |= 1 << text[0];
      return [...text, memberState(name)];
    });
    // Elements between two bounds share a state. Before the last bound, each must keep its index.
    const bounds = edges.flatMap(({ start, end }) => [start, end]).filter((at) => at < ENDLESS);
    const starts = [...new Set([0, ...bounds])].sort((one, other) => one - other);
    const elements = starts.flatMap((first, at) => [
      starts[at + 1] ?? ENDLESS,
      stateBy(
        ({ start, end }) => start <= first && first < end,
        (to) => at + 1 < starts.length || (to.length > 0 && options.keepsAllIndexes === true),
      ),
    ]);
    const others = memberState();
    const searchesOnly = edges.every(
      ({ members, to }) => members !== true || to.tentative === 'searched',
    );
    const leavesKeysOut = searchesOnly && others !== SKIP && !options.keepsAllKeys;
    const test = typeof quickTest === 'string' ? appendText(quickTest) : quickTest;
    const fields = [flags | (leavesKeysOut ? HASHES_KEYS : 0), others, lengths];
    fields.push(append([...names, 0]), append(elements), ...(typeof test === 'object' ? test : []));
    words.splice((address - TABLE) / 4, fields.length, ...fields);
  }

  // The first state is SKIP. The second is the list of documents, which is always entered.
  stateOf([], { outerFlags: 0, holdsPlace: false });
  stateOf([documents], { outerFlags, holdsPlace: false });
  for (const write of unwritten) if (work <= MOST_WORK) write();
  return work > MOST_WORK || words.length * 4 > TABLE_SIZE ? undefined : Int32Array.from(words);
}
