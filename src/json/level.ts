// One open container of a large record, whose children are given out before it ends.
//
// The matches must come in the interpreter's order, which is pass by pass. So each pass has a queue of the
// children that it has been offered. A queue moves up, to that of the pass which selected the container,
// once the passes before it are done and the header has arrived. What leaves the top level is given out.

import { below, keysTo, type Location } from '../engine/location.js';
import type { Run } from '../engine/run.js';
import { DEFAULT_LIMITS } from '../limits/limits.js';
import { firstMatch, sharedRun } from '../path/execute.js';
import { planFor } from '../path/plan.js';
import type { Batch, Key } from './reader.js';
import { MOST_PASSES, type Pass, type Route, selectedBy } from './route.js';

/** Every slice has all the open levels looked at, so very deep text would be slow. */
const MOST_LEVELS = 64;

/** Some children that follow one another. They are held as text, which is smaller than their values. */
export interface Children<Facts> {
  readonly bytes: number;
  parse(): { parsed: unknown; facts: Facts };
}

/** Children that wait for their turn. `take` gives them as a part. */
export interface Waiting<Facts> {
  readonly bytes: number;
  take(line: number): Batch<Facts>;
}

interface Queue<Facts> {
  readonly pass: Pass;
  readonly above: Queue<Facts> | undefined;
  readonly waiting: Waiting<Facts>[];
  /** Whether the passes after this one must wait for it. */
  blocks: boolean;
}

/** A position at which a container stands, and the queue of the pass that led there. */
type Start<Facts> = readonly [position: number | undefined, above?: Queue<Facts>];

export class Level<Facts> {
  readonly #queues: Queue<Facts>[] = [];
  /** The header's names that have not come yet. */
  readonly #missing = new Set<string>();
  /** The header. It stands for the container wherever a match climbs to it. */
  readonly #header = new Map<Key, unknown>();
  readonly #location: Location;
  #nextIndex = 0;

  private constructor(
    private readonly route: Route,
    readonly isArray: boolean,
    /** Whether nothing later in the text can have matches that belong before this container's. */
    private readonly isInOrder: boolean,
    parent: Location | undefined,
    readonly key: Key,
  ) {
    const value = this.#header;
    this.#location = parent ? below(parent, key, value) : { value, key, parent, depth: 0 };
  }

  /** The level of a record, or `undefined` if the path needs all of it at once. */
  static of<Facts>(
    route: Route,
    isArray: boolean,
    positions: readonly (number | undefined)[],
    parent?: Location,
    key: Key = 0,
  ): Level<Facts> | undefined {
    const level = new Level<Facts>(route, isArray, true, parent, key);
    return level.#addQueues(positions.map((position) => [position]));
  }

  /** Whether this is a list that the path goes through, and so a reason to take a record apart. */
  get isList(): boolean {
    const isListed = ({ pass: { kind } }: Queue<Facts>) =>
      kind === 'many' || (kind === 'search' && this.isInOrder);
    return this.isArray && this.#queues.some(isListed);
  }

  /** The level of a child, or `undefined` if the path needs all of that at once. */
  inner(key: Key, isArray: boolean): Level<Facts> | undefined {
    const queues = this.#queues.filter(({ pass }) => pass.selects(key));
    const amongMembers = !this.isArray && queues.some(({ pass }) => pass.kind !== 'one');
    // The interpreter takes keys of digits in their numeric order, whatever the text's is.
    const isMoved = amongMembers && /^\d+$/.test(key as string);
    if (isMoved || this.#location.depth >= MOST_LEVELS || this.#missing.has(key as string))
      return undefined;
    const isInOrder = this.isInOrder && !amongMembers;
    const level = new Level<Facts>(this.route, isArray, isInOrder, this.#location, key);
    return level.#addQueues(queues.map((queue) => [queue.pass.next, queue]));
  }

  /** Says that this child is being taken apart, so that a name which `..` seeks is known to be there. */
  expect(key: Key): void {
    for (const queue of this.#queues) queue.blocks ||= queue.pass.selects(key);
  }

  /** Offers finished children to each pass. Gives their keys, and how many bytes now wait or are header. */
  add(children: Children<Facts>): { keys: Key[]; waitingBytes: number; headerBytes: number } {
    const { bytes } = children;
    const first = this.#nextIndex;
    const { values, places } = entriesOf(children.parse().parsed, first);
    const added = { keys: places, waitingBytes: 0, headerBytes: 0 };
    for (let at = 0; at < places.length && this.#missing.size > 0; at++) {
      if (!this.#missing.delete(places[at] as string)) continue;
      this.#header.set(places[at] as string, values[at]);
      added.headerBytes = bytes;
    }
    for (const { pass, waiting } of this.#queues) {
      if (pass.kind === 'search' ? !findsAny(pass, values) : !places.some(pass.selects)) continue;
      waiting.push({ bytes, take: (line) => this.#part(pass, children, first, line) });
      added.waitingBytes += bytes;
    }
    this.passOver(places);
    return added;
  }

  /** Notes that these children have ended. */
  passOver(keys: readonly Key[]): void {
    this.#nextIndex += keys.length;
    for (const queue of this.#queues)
      if (queue.pass.kind === 'one' && keys.some(queue.pass.selects)) queue.blocks = false;
  }

  /** Moves up what need not wait, into `ready` from the top level. Once the container has ended, that is all. */
  release(ready: Waiting<Facts>[], hasEnded: boolean): void {
    if (this.#missing.size > 0 && !hasEnded) return;
    for (const { above, waiting, blocks } of this.#queues) {
      for (const each of waiting.splice(0)) (above?.waiting ?? ready).push(each);
      if (blocks && !hasEnded) return;
    }
  }

  #addQueues(starts: readonly Start<Facts>[]): this | undefined {
    const { route, isArray } = this;
    for (const [position, above] of starts) {
      const passes = position !== undefined && route.passesAt(position, isArray);
      const header = passes && route.headerAt(position, isArray);
      if (!header) return undefined;
      for (const name of header) this.#missing.add(name);
      // To wait for a sought name would be to hold nearly every container to its end.
      for (const pass of passes)
        this.#queues.push({ pass, above, waiting: [], blocks: !pass.isSought });
    }
    return this.#queues.length > MOST_PASSES ? undefined : this;
  }

  #part(pass: Pass, children: Children<Facts>, first: number, line: number): Batch<Facts> {
    const { parsed, facts } = children.parse();
    const location = this.#location;
    const part = {
      trail: keysTo(location) as Key[],
      location,
      rest: pass.rest,
      line,
      isLast: false,
    };
    return { ...selectedBy(pass, entriesOf(parsed, first)), part, facts };
  }
}

/** A run whose matches lead up through a part's place. There they find the header, and not only the part. */
export function runOnPart(location: Location): Run {
  const hasHeader = location.value instanceof Map && location.value.size > 0;
  return Object.assign(
    sharedRun(),
    { row: location },
    hasHeader && { locationOfRow: () => location },
  );
}

/** The children of a container, with their keys. The first element has the index `first`. */
export function entriesOf(container: unknown, first: number): { values: unknown[]; places: Key[] } {
  if (Array.isArray(container))
    return { values: container, places: container.map((_, at) => first + at) };
  return { values: Object.values(container as object), places: Object.keys(container as object) };
}

/** A path's own limits are for one record at a time, so they do not apply to this look at many. */
function findsAny({ rest }: Pass, values: unknown[]): boolean {
  return firstMatch(planFor(rest.steps, DEFAULT_LIMITS), values) !== undefined;
}
