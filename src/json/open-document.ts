// The document that the sieve is in the middle of. It takes the finished children of a large container out
// of the sieve after each window. They are held, and put back if the document ends soon enough, so that it
// is parsed as one. Past that size they are given out as parts, and memory stays flat.
import { MAX_UNDIVIDED_BYTES, MAX_UNSTREAMED_BYTES } from '../limits/command.js';
import { COLON, eachPunctuation } from '../limits/punctuation.js';
import { joined } from './bytes.js';
import { CLOSE_OBJECT, COMMA_SIGN, FOLD } from './core/characters.js';
import {
  BEFORE_KEY,
  BEFORE_VALUE,
  CHILDREN_END,
  CLOSER,
  ENTERED,
  FRAME_SIZE,
  FRAMES,
  INDEX,
  KEPT,
} from './core/layout.js';
import { DocumentError } from './document-error.js';
import { decoder } from './encoding.js';
import type { Batch, Key, Parse } from './reader.js';
import type { Streaming } from './reading.js';
import type { Sieve } from './sieve/sieve.js';

/** Fewer bytes than this are not worth taking out before the document streams. */
const LEAST_CUT = 2 ** 15;

/** The frame of the container that this many keys lead to. */
const frameAt = (depth: number) => FRAMES + (depth + 1) * FRAME_SIZE;

/**
 * How many keys lead to the outermost object with a repeated key, if that is less than `depth`. On the way
 * to a streamed array, the sieve keeps no member but the one that leads there, so any second one repeats it.
 */
function depthOfRepeat(kept: Uint8Array, depth: number): number | undefined {
  const members = new Uint32Array(depth);
  // The document ends with the first bracket that leaves no container open.
  let hasEnded = false;
  eachPunctuation(kept, (sign, _, open) => {
    hasEnded ||= sign === CLOSE_OBJECT && open === 0;
    if (sign === COLON && open <= depth && !hasEnded) (members[open - 1] as number)++;
  });
  const repeated = members.findIndex((count) => count > 1);
  return repeated < 0 ? undefined : repeated;
}

/** The reader's option `following`. A document of which `maxBytes` are held is too large. */
export function followingDocuments(streaming: Streaming | undefined, maxBytes: number) {
  return <Facts>(sieve: Sieve, parse: Parse<Facts>) =>
    new OpenDocument(sieve, parse, streaming, maxBytes);
}

export class OpenDocument<Facts> {
  /** The number of its first line. */
  readonly line: number;
  #bytesRead = 0;
  /** Children that were taken out, and where in what is kept they stood. */
  #held: { at: number; children: Uint8Array }[] = [];
  #heldBytes = 0;
  /** Set once its array streams. */
  #trail: Key[] | undefined;
  #nextIndex = 0;

  constructor(
    private readonly sieve: Sieve,
    private readonly parse: Parse<Facts>,
    private readonly streaming: Streaming | undefined,
    private readonly maxBytes: number,
  ) {
    this.line = Number.parseInt(decoder.decode(sieve.keptUpTo(KEPT).subarray(0, 16)), 10);
  }

  /** The parts that are ready, now that this many more bytes of it have been read. */
  *advance(bytes: number): Generator<Batch<Facts>> {
    const { sieve, streaming } = this;
    this.#bytesRead += bytes;
    if (streaming?.anywhere) yield* this.#takeAnyApart(streaming.depth);
    else if (streaming) yield* this.#takeArrayApart(streaming.depth);
    if (sieve.register(KEPT) + this.#heldBytes >= this.maxBytes)
      throw new DocumentError({ kind: 'too-large' }, this.line);
  }

  /** `kept` starts with this document, which has ended. Gives it with what was held put back. */
  restore(kept: Uint8Array): Uint8Array {
    this.#refuseRepeatedKey(kept);
    if (this.#held.length === 0) return kept;
    const pieces: Uint8Array[] = [];
    let done = 0;
    for (const [position, { at, children }] of this.#held.entries()) {
      const endsArray =
        this.#held[position + 1]?.at !== at && ((kept[at] as number) | FOLD) === CLOSE_OBJECT;
      pieces.push(kept.subarray(done, at), endsArray ? children.subarray(0, -1) : children);
      done = at;
    }
    this.#held = [];
    return joined([...pieces, kept.subarray(done)]);
  }

  /** `batch` starts with this document, which has ended. If it has streamed, that becomes its last part. */
  finish(batch: Batch<Facts>): Batch<Facts>[] {
    if (!this.#trail) return [batch];
    batch.places.shift();
    let array = batch.values.shift();
    for (const key of this.#trail) array = (array as Record<Key, unknown>)[key];
    const last = this.#elements(array as unknown[], batch.facts, true);
    return batch.values.length > 0 ? [last, batch] : [last];
  }

  /** As much of the document as has arrived, where the sieve enters all its containers. */
  beginning(): unknown {
    const { sieve } = this;
    const innermost = sieve.register(ENTERED);
    if (innermost === FRAMES) return undefined;
    const closers: number[] = [];
    for (let frame = innermost; frame > FRAMES; frame -= FRAME_SIZE)
      closers.push(sieve.register(frame + CLOSER));
    const start = sieve.keptUpTo(innermost + CHILDREN_END);
    const closed = joined([start, Uint8Array.from([...closers, COMMA_SIGN])]);
    return (this.parse(closed, this.line).parsed as unknown[])[1];
  }

  *#takeArrayApart(depth: number): Generator<Batch<Facts>> {
    const { sieve } = this;
    const frame = frameAt(depth);
    if (frame > sieve.register(ENTERED) || sieve.register(frame + CLOSER) === CLOSE_OBJECT) return;
    const streams = this.#bytesRead >= MAX_UNSTREAMED_BYTES;
    const cut = this.#takeChildren(frame, streams ? 1 : LEAST_CUT);
    if (cut) this.#held.push(cut);
    this.#heldBytes += cut?.children.length ?? 0;
    if (!streams) return;
    this.#trail ??= this.#trailTo(depth);
    // Only what stands before the array matters, and an element that is still open may be large.
    this.#refuseRepeatedKey(sieve.keptUpTo(frame + BEFORE_VALUE));
    this.#heldBytes = 0;
    for (let next = this.#held.shift(); next; next = this.#held.shift()) {
      const { parsed, facts } = this.parse(next.children, this.line);
      yield this.#elements(parsed as unknown[], facts, false);
    }
  }

  *#takeAnyApart(leastDepth: number): Generator<Batch<Facts>> {
    const { sieve } = this;
    if (this.#bytesRead < MAX_UNDIVIDED_BYTES) return;
    // Outer containers come first, so the children are given out in the file's order.
    for (let depth = leastDepth; frameAt(depth) <= sieve.register(ENTERED); depth++) {
      const cut = this.#takeChildren(frameAt(depth), 1);
      if (!cut) continue;
      const isObject = sieve.register(frameAt(depth) + CLOSER) === CLOSE_OBJECT;
      const { parsed, facts } = this.parse(cut.children, this.line, isObject ? '{}' : '[]');
      const children = isObject
        ? { values: Object.values(parsed as object), places: Object.keys(parsed as object) }
        : indexed(parsed as unknown[], 0);
      const part = { trail: this.#trailTo(depth), line: this.line, isLast: false };
      yield { ...children, part, facts };
    }
  }

  #takeChildren(frame: number, leastBytes: number) {
    const { sieve } = this;
    const at = sieve.register(frame + BEFORE_VALUE) + 1;
    const end = sieve.register(frame + CHILDREN_END);
    if (end - at < leastBytes) return undefined;
    const children = sieve.keptUpTo(KEPT).slice(at, end);
    sieve.forget(at, end);
    return { at, children };
  }

  #trailTo(depth: number): Key[] {
    const { sieve } = this;
    return Array.from({ length: depth }, (_, level) => {
      const [frame, inner] = [frameAt(level), frameAt(level + 1)];
      if (sieve.register(frame + CLOSER) !== CLOSE_OBJECT) return sieve.register(frame + INDEX) - 1;
      const key = sieve.keptUpTo(inner + BEFORE_VALUE).subarray(sieve.register(inner + BEFORE_KEY));
      return JSON.parse(decoder.decode(key.subarray(0, -1)));
    });
  }

  #elements(elements: unknown[], facts: Facts, isLast: boolean): Batch<Facts> {
    const children = indexed(elements, this.#nextIndex, this.streaming?.wants);
    this.#nextIndex += elements.length;
    return { ...children, part: { trail: this.#trail ?? [], line: this.line, isLast }, facts };
  }

  #refuseRepeatedKey(kept: Uint8Array): void {
    const depth = this.#trail && depthOfRepeat(kept, this.#trail.length);
    if (depth === undefined) return;
    throw new DocumentError({ kind: 'repeated-key', key: String(this.#trail?.[depth]) }, this.line);
  }
}

/** The wanted ones of some elements, with their indexes, which start at `first`. */
export function indexed(elements: unknown[], first: number, wants?: Streaming['wants']) {
  const places = elements.map((_, at) => first + at);
  if (!wants) return { values: elements, places };
  return { values: elements.filter((_, at) => wants(first + at)), places: places.filter(wants) };
}
