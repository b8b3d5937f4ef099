// The record that the sieve is in the middle of, taken apart if it grows large.
//
// After each window, the finished children of its open containers are cut out of what the sieve has kept.
// Only their opening brackets stay. With the path `pages[*].rows[*]`, this text:
//
//     {"pages":[{"rows":[1,2,        3]},{"rows":[4,
//
// is cut in two windows into `{`, `"pages":[`, `{`, `"rows":[` and `1,2,`, and then `3,`, `],`, `},`,
// `{`, `"rows":[` and `4,`. These slices are offered to the levels. Until then, they can be joined again.

import { CLOSER as CLOSING, eachPunctuation } from '../limits/punctuation.js';
import { joined } from './bytes.js';
import { CLOSE_OBJECT, COMMA_SIGN } from './core/characters.js';
import {
  BEFORE_KEY,
  BEFORE_VALUE,
  CHILDREN_END,
  CLOSER,
  ENTERED,
  FRAME_SIZE,
  INDEX,
  KEPT,
} from './core/layout.js';
import { decoder } from './encoding.js';
import type { Children, Level, Waiting } from './level.js';
import type { Batch, Key, Parse } from './reader.js';
import type { Sieve } from './sieve/sieve.js';

/** What a key costs in a Set, besides its letters. */
const BYTES_PER_KEY = 40;

export interface Splitting<Facts> {
  /** The frame of the open record, if it is a container that the sieve has entered. */
  frameOf(sieve: Sieve): number | undefined;
  /** `place` is the record's, if the sieve writes those. */
  levelOf(isArray: boolean, place: Key | undefined): Level<Facts> | undefined;
  /** A list of which less is kept stays whole. */
  readonly leastBytes: number;
  /** The last of two equal keys should win, but what is under the first may have been given out. */
  repeatedKey(key: string, line: number): Error;
}

/** A level, and where its container stands in the sieve. */
interface Opened<Facts> {
  readonly level: Level<Facts>;
  readonly frame: number;
  /** The positions of its key and of its bracket. */
  readonly from: number;
  readonly at: number;
  /** An object's keys so far. */
  readonly keys: Set<Key>;
  /** What those and its header take. */
  heldBytes: number;
}

interface Slice<Facts> {
  readonly kind: 'start' | 'children' | 'end';
  readonly opened: Opened<Facts>;
  /** A key and a bracket, or children, or a bracket. Each but the first is followed by a comma. */
  readonly text: Uint8Array;
}

export class OpenRecord<Facts> {
  /** The number of its first line, where that is known. */
  line = 1;
  /** What has been cut out and not given. */
  heldBytes = 0;
  readonly #slices: Slice<Facts>[] = [];
  /** The containers that have been cut into, and those of them that have been offered their start. */
  readonly #cut: Opened<Facts>[] = [];
  readonly #started: Opened<Facts>[] = [];

  constructor(
    protected readonly sieve: Sieve,
    protected readonly parse: Parse<Facts>,
    private readonly splitting: Splitting<Facts>,
  ) {}

  /** The parts that are ready, now that more bytes have been read. */
  advance(_bytes: number): Iterable<Batch<Facts>> {
    this.cutOpen();
    return this.give();
  }

  /** `kept` starts with this record, which has ended. Gives its last parts, and returns what is left to parse. */
  *end(kept: Uint8Array): Generator<Batch<Facts>, Uint8Array> {
    const rest = this.#cutEnd(kept);
    yield* this.give();
    return rest;
  }

  /** In place of `end`, if nothing has been given: `kept` with all that was cut out put back. */
  protected rejoin(kept: Uint8Array): Uint8Array {
    const rest = this.#cutEnd(kept);
    const texts = this.#slices.map(({ kind, text }, at, slices) =>
      kind !== 'start' && slices[at + 1]?.kind === 'end' ? text.subarray(0, -1) : text,
    );
    this.#slices.length = 0;
    return texts.length > 0 ? joined([...texts, rest]) : rest;
  }

  /** Copies children out of the sieve, until `takeBack` is asked for them. */
  protected setAside(text: Uint8Array): Uint8Array {
    return text.slice();
  }

  protected takeBack(text: Uint8Array): Uint8Array {
    return text;
  }

  protected get isInList(): boolean {
    return this.#cut.some(({ level }) => level.isList);
  }

  /** Cuts out what has ended, and goes into the deepest list of which this much is kept. */
  protected cutOpen(leastBytes = this.splitting.leastBytes): void {
    const { sieve } = this;
    const isOpen = ({ frame, at }: Opened<Facts>) =>
      frame <= sieve.register(ENTERED) && sieve.register(frame + BEFORE_VALUE) === at;
    const firstEnded = this.#cut.findIndex((opened) => !isOpen(opened));
    // The record itself has ended, and its reader will say so.
    if (firstEnded === 0) return;
    const ended = this.#cut[firstEnded];
    if (ended) sieve.forget(ended.from, this.#cutEnded(sieve.keptUpTo(KEPT), firstEnded));
    const innermost = this.#cut.at(-1);
    if (innermost) this.#cutChildren(innermost);
    for (const [level, frame] of this.#levelsToEnter(leastBytes)) {
      const parent = this.#cut.at(-1);
      const from = parent ? sieve.register(frame + BEFORE_KEY) : 0;
      const at = sieve.register(frame + BEFORE_VALUE);
      const opened = { level, frame, from, at, keys: new Set<Key>(), heldBytes: 0 };
      parent?.level.expect(level.key);
      sieve.keepEntered();
      this.#cut.push(opened);
      this.#addSlice('start', opened, sieve.keptUpTo(KEPT).slice(from, at + 1));
      this.#cutChildren(opened);
    }
  }

  /** Cuts out the last of a record that has been cut into, and gives what follows it. */
  #cutEnd(kept: Uint8Array): Uint8Array {
    return this.#cut.length > 0 ? kept.subarray(this.#cutEnded(kept, 0)) : kept;
  }

  /** Offers the slices to their levels, and gives the parts that need not wait. */
  protected *give(): Generator<Batch<Facts>> {
    const started = this.#started;
    for (let slice = this.#slices.shift(); slice; slice = this.#slices.shift()) {
      const { kind, opened } = slice;
      const text = this.takeBack(slice.text);
      const { level } = opened;
      const children = childrenIn(text, level.isArray, this.parse, this.line);
      const ready: Waiting<Facts>[] = [];
      this.heldBytes -= text.length;
      if (kind === 'start') {
        const parent = started.at(-1);
        if (parent) this.#noteKeys(parent, [level.key], 0);
        started.push(opened);
      } else if (kind === 'children') {
        const { keys, waitingBytes, headerBytes } = level.add(children);
        this.heldBytes += waitingBytes;
        this.#noteKeys(opened, keys, headerBytes);
      } else {
        started.pop();
        level.release(ready, true);
        started.at(-1)?.level.passOver([level.key]);
        this.heldBytes -= opened.heldBytes;
      }
      for (let at = started.length - 1; at >= 0; at--) started[at]?.level.release(ready, false);
      for (const waiting of ready) {
        this.heldBytes -= waiting.bytes;
        yield waiting.take(this.line);
      }
      children.keepOnlyText();
    }
  }

  /** The open containers inside those that have been cut into, as far as the last list that is large enough. */
  #levelsToEnter(leastBytes: number): [Level<Facts>, number][] {
    const { sieve, splitting } = this;
    const found: [Level<Facts>, number][] = [];
    const innermost = this.#cut.at(-1);
    let level: Level<Facts> | undefined = innermost?.level;
    let frame = innermost ? innermost.frame + FRAME_SIZE : splitting.frameOf(sieve);
    for (; frame !== undefined && frame <= sieve.register(ENTERED); frame += FRAME_SIZE) {
      if (sieve.register(KEPT) - sieve.register(frame + BEFORE_VALUE) < leastBytes) break;
      const isArray = isArrayAt(sieve, frame);
      level = level
        ? level.inner(keyAt(sieve, frame), isArray)
        : splitting.levelOf(isArray, textBefore(sieve, frame, 0));
      if (!level) break;
      found.push([level, frame]);
    }
    while (found.at(-1)?.[0].isList === false) found.pop();
    return found;
  }

  #cutChildren(opened: Opened<Facts>): void {
    const { sieve } = this;
    const [start, end] = [opened.at + 1, sieve.register(opened.frame + CHILDREN_END)];
    if (end > start)
      this.#addSlice('children', opened, this.setAside(sieve.keptUpTo(KEPT).subarray(start, end)));
    sieve.forget(start, end);
  }

  /** Cuts out the containers that have ended, so that `count` stay. Gives the position after their comma. */
  #cutEnded(kept: Uint8Array, count: number): number {
    const cut = this.#cut;
    const levels = cut.length;
    const first = (cut.at(-1) as Opened<Facts>).at + 1;
    let start = first;
    eachPunctuation(kept.subarray(first), (sign, offset, depth) => {
      if (sign !== CLOSING || cut.length === count || levels + depth >= cut.length) return;
      const opened = cut.pop() as Opened<Facts>;
      const at = first + offset;
      if (at > start) this.#addSlice('children', opened, withComma(kept.subarray(start, at)));
      this.#addSlice('end', opened, withComma(kept.subarray(at, at + 1)));
      start = at + (kept[at + 1] === COMMA_SIGN ? 2 : 1);
    });
    return start;
  }

  #addSlice(kind: Slice<Facts>['kind'], opened: Opened<Facts>, text: Uint8Array): void {
    this.#slices.push({ kind, opened, text });
    this.heldBytes += text.length;
  }

  #noteKeys(opened: Opened<Facts>, keys: readonly Key[], headerBytes: number): void {
    if (opened.level.isArray) return;
    let bytes = headerBytes;
    for (const key of keys as string[]) {
      if (opened.keys.has(key)) throw this.splitting.repeatedKey(key, this.line);
      opened.keys.add(key);
      bytes += key.length + BYTES_PER_KEY;
    }
    opened.heldBytes += bytes;
    this.heldBytes += bytes;
  }
}

const withComma = (text: Uint8Array) => joined([text, Uint8Array.of(COMMA_SIGN)]);

export const isArrayAt = (sieve: Sieve, frame: number) =>
  sieve.register(frame + CLOSER) !== CLOSE_OBJECT;

/** The key or the place that stands between a position and a frame's container, if any does. */
function textBefore(sieve: Sieve, frame: number, from: number): Key | undefined {
  const text = decoder.decode(sieve.keptUpTo(frame + BEFORE_VALUE).subarray(from, -1));
  return text ? JSON.parse(text) : undefined;
}

/** The key or the index of a frame's container in the one around it. */
export function keyAt(sieve: Sieve, frame: number): Key {
  const outer = frame - FRAME_SIZE;
  if (isArrayAt(sieve, outer)) return sieve.register(outer + INDEX) - 1;
  return textBefore(sieve, frame, sieve.register(frame + BEFORE_KEY)) as string;
}

/** They are parsed once if they are given at once, and again if they have to wait. */
function childrenIn<Facts>(text: Uint8Array, isArray: boolean, parse: Parse<Facts>, line: number) {
  let result: ReturnType<Parse<Facts>> | undefined;
  let isWaiting = false;
  return {
    bytes: text.length,
    parse() {
      const parsed = result ?? parse(text, line, isArray ? '[]' : '{}');
      if (!isWaiting) result = parsed;
      return parsed;
    },
    keepOnlyText() {
      [result, isWaiting] = [undefined, true];
    },
  } satisfies Children<Facts> & Record<string, unknown>;
}
