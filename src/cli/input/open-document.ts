// The document that the sieve is in the middle of. It takes the finished children of a large container out
// of the sieve after each window. They are held, and put back if the document ends soon enough, so that it
// is parsed as one. Past that size they are given out as parts, and memory stays flat.
import { constants } from 'node:buffer';
import { quote } from '../../../grammar/spelling.js';
import {
  BACKSLASH,
  CLOSE_OBJECT,
  COLON_SIGN,
  COMMA_SIGN,
  FOLD,
  OPEN_OBJECT,
  QUOTE,
} from '../../json/core/characters.js';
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
} from '../../json/core/layout.js';
import { decoder } from '../../json/encoding.js';
import type { Sieve } from '../../json/sieve/sieve.js';
import { MAX_UNDIVIDED_BYTES, MAX_UNSTREAMED_BYTES } from '../../limits/command.js';
import { get } from '../../read/getters.js';
import { InputError, megabytes } from '../errors.js';
import { type Batch, Document, tooLarge } from './document.js';
import { type Parsing, parseBatch } from './parse.js';
import type { Streaming } from './reading.js';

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
  let level = -1;
  // The document starts after its line's number, and ends at the next comma outside it.
  for (let at = kept.indexOf(COMMA_SIGN) + 1; at < kept.length; at++) {
    const byte = kept[at] as number;
    if (byte === QUOTE) {
      for (at++; at < kept.length && kept[at] !== QUOTE; at++) if (kept[at] === BACKSLASH) at++;
    } else if ((byte | FOLD) === OPEN_OBJECT) level++;
    else if ((byte | FOLD) === CLOSE_OBJECT) level--;
    else if (byte === COMMA_SIGN && level < 0) break;
    else if (byte === COLON_SIGN && level < depth) (members[level] as number)++;
  }
  const repeated = members.findIndex((count) => count > 1);
  return repeated < 0 ? undefined : repeated;
}

export class OpenDocument {
  /** The number of its first line. */
  readonly line: number;
  #bytesRead = 0;
  /** Children that were taken out, and where in what is kept they stood. */
  #held: { at: number; children: Uint8Array }[] = [];
  #heldBytes = 0;
  /** Set once its array streams. */
  #trail: (string | number)[] | undefined;
  #nextIndex = 0;

  constructor(
    private readonly sieve: Sieve,
    private readonly parsing: Parsing,
    private readonly streaming: Streaming | undefined,
  ) {
    this.line = Number.parseInt(decoder.decode(sieve.keptUpTo(KEPT).subarray(0, 16)), 10);
  }

  /** The parts that are ready, now that this many more bytes of it have been read. */
  *advance(bytes: number): Generator<Document> {
    const { sieve, streaming } = this;
    this.#bytesRead += bytes;
    if (streaming?.anywhere) yield* this.#takeAnyApart(streaming.depth);
    else if (streaming) yield* this.#takeArrayApart(streaming.depth);
    if (sieve.register(KEPT) + this.#heldBytes < constants.MAX_STRING_LENGTH) return;
    const limit = `Node's limit on one string, ${megabytes(constants.MAX_STRING_LENGTH)}`;
    throw tooLarge(limit, this.#place);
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
    return Buffer.concat([...pieces, kept.subarray(done)]);
  }

  /** What to give out for the ended document: itself, or its last part. */
  finish(value: unknown, batch: Batch): Document {
    if (!this.#trail) return new Document(value, this.line, batch);
    return this.#elements(get(value, this.#trail) as unknown[], batch, true);
  }

  /** As much of the document as has arrived, where the sieve follows all its containers. */
  beginning(): unknown {
    const { sieve } = this;
    const innermost = sieve.register(ENTERED);
    if (innermost === FRAMES) return undefined;
    const closers: number[] = [];
    for (let frame = innermost; frame > FRAMES; frame -= FRAME_SIZE)
      closers.push(sieve.register(frame + CLOSER));
    const start = sieve.keptUpTo(innermost + CHILDREN_END);
    const closed = Buffer.concat([start, Buffer.from([...closers, COMMA_SIGN])]);
    return (parseBatch(closed, this.parsing, this.line).parsed as unknown[])[1];
  }

  get #place(): string {
    return `${this.parsing.name}:${this.line}`;
  }

  *#takeArrayApart(depth: number): Generator<Document> {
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
      const { parsed, batch } = parseBatch(next.children, this.parsing, this.line);
      yield this.#elements(parsed as unknown[], batch, false);
    }
  }

  *#takeAnyApart(leastDepth: number): Generator<Document> {
    const { sieve } = this;
    if (this.#bytesRead < MAX_UNDIVIDED_BYTES) return;
    // Outer containers come first, so the children are given out in the file's order.
    for (let depth = leastDepth; frameAt(depth) <= sieve.register(ENTERED); depth++) {
      const cut = this.#takeChildren(frameAt(depth), 1);
      if (!cut) continue;
      const isObject = sieve.register(frameAt(depth) + CLOSER) === CLOSE_OBJECT;
      const brackets = isObject ? '{}' : '[]';
      const { parsed, batch } = parseBatch(cut.children, this.parsing, this.line, brackets);
      const children = isObject ? Object.entries(parsed as object) : (parsed as []).entries();
      const part = { trail: this.#trailTo(depth), isLast: false };
      yield new Document(new Map<unknown, unknown>(children), this.line, batch, part);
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

  #trailTo(depth: number): (string | number)[] {
    const { sieve } = this;
    return Array.from({ length: depth }, (_, level) => {
      const [frame, inner] = [frameAt(level), frameAt(level + 1)];
      if (sieve.register(frame + CLOSER) !== CLOSE_OBJECT) return sieve.register(frame + INDEX) - 1;
      const key = sieve.keptUpTo(inner + BEFORE_VALUE).subarray(sieve.register(inner + BEFORE_KEY));
      return JSON.parse(decoder.decode(key.subarray(0, -1)));
    });
  }

  #elements(elements: unknown[], batch: Batch, isLast: boolean): Document {
    const children = indexed(elements, this.#nextIndex, this.streaming?.wants);
    this.#nextIndex += elements.length;
    return new Document(children, this.line, batch, { trail: this.#trail ?? [], isLast });
  }

  #refuseRepeatedKey(kept: Uint8Array): void {
    const depth = this.#trail && depthOfRepeat(kept, this.#trail.length);
    if (depth === undefined) return;
    const key = quote(String(this.#trail?.[depth]));
    throw new InputError(
      `the key ${key} is repeated; the last one should win, but a document over ${megabytes(MAX_UNSTREAMED_BYTES)} is streamed, so remove the others`,
      this.#place,
    );
  }
}

/** Elements in a Map, where they can keep their indexes without the elements before them. */
export function indexed(elements: readonly unknown[], first: number, wants: Streaming['wants']) {
  const children = new Map<number, unknown>();
  for (let at = 0; at < elements.length; at++)
    if (!wants || wants(first + at)) children.set(first + at, elements[at]);
  return children;
}
