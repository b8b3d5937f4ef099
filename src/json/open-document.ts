// The command's open record, which is a whole document. Nothing of it is given out until it has proved
// large. What has been cut out by then is held, and is joined again if the document ends soon enough.

import { MAX_UNDIVIDED_BYTES, MAX_UNSTREAMED_BYTES } from '../limits/command.js';
import { LARGE_LIST_SHARE } from '../limits/kept-json.js';
import { joined, NO_BYTES } from './bytes.js';
import { COMMA_SIGN } from './core/characters.js';
import {
  BEFORE_VALUE,
  CHILDREN_END,
  CLOSER,
  ENTERED,
  FRAME_SIZE,
  FRAMES,
  KEPT,
} from './core/layout.js';
import { DocumentError } from './document-error.js';
import { decoder } from './encoding.js';
import { entriesOf, Level } from './level.js';
import { isArrayAt, keyAt, OpenRecord } from './open-record.js';
import type { Batch, Parse } from './reader.js';
import type { Streaming } from './reading.js';
import type { Sieve } from './sieve/sieve.js';

/** A list is cut into from this size on. Larger first slices would make the heap grow while most is held. */
const LEAST_CUT = 2 ** 16;
/** Less than this is not worth memory pages of its own. */
const LEAST_PAGED_BYTES = 2 ** 14;

/** Node 20 has these, and the project's version of the language does not. */
type Resizable = ArrayBuffer & { resize?(length: number): void; readonly resizable?: boolean };
const Resizable = ArrayBuffer as new (length: number, options: object) => Resizable;

/** The frame of the container that this many keys lead to. */
const frameAt = (depth: number) => FRAMES + (depth + 1) * FRAME_SIZE;

export class OpenDocument<Facts> extends OpenRecord<Facts> {
  #bytesRead = 0;
  #streams = false;

  /** A document of which `maxBytes` are held is too large. */
  constructor(
    sieve: Sieve,
    parse: Parse<Facts>,
    private readonly streaming: Streaming | undefined,
    private readonly maxBytes: number,
  ) {
    const route = streaming?.route;
    super(sieve, parse, {
      frameOf: () => frameAt(0),
      levelOf: (isArray) => route && Level.of(route, isArray, [0]),
      leastBytes: Math.min(LEAST_CUT, MAX_UNSTREAMED_BYTES * LARGE_LIST_SHARE),
      repeatedKey: (key, line) => new DocumentError({ kind: 'repeated-key', key }, line),
    });
    this.line = Number.parseInt(decoder.decode(sieve.keptUpTo(KEPT).subarray(0, 16)), 10);
  }

  override *advance(bytes: number): Generator<Batch<Facts>> {
    const { anywhereBelow } = this.streaming ?? {};
    this.#bytesRead += bytes;
    if (anywhereBelow !== undefined) yield* this.#takeAnyApart(anywhereBelow);
    else {
      const isLarge = this.#bytesRead >= MAX_UNSTREAMED_BYTES;
      // In a large document the first list streams, however little is kept of it.
      this.cutOpen(isLarge && !this.#streams && !this.isInList ? 0 : undefined);
      this.#streams ||= isLarge && this.isInList;
      if (this.#streams) yield* this.give();
    }
    if (this.sieve.register(KEPT) + this.heldBytes >= this.maxBytes)
      throw new DocumentError({ kind: 'too-large' }, this.line);
  }

  override *end(kept: Uint8Array): Generator<Batch<Facts>, Uint8Array> {
    if (!this.#streams) return this.rejoin(kept);
    const rest = yield* super.end(kept);
    const { facts } = this.parse(NO_BYTES, this.line);
    yield { values: [], places: [], part: { trail: [], line: this.line, isLast: true }, facts };
    return rest;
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

  /**
   * The system gets a resizable buffer's memory back at once, and that of any other much later, if ever.
   * This lowers the command's peak by 40 MB; bench/stream.ts measures it.
   */
  protected override setAside(text: Uint8Array): Uint8Array {
    const { length } = text;
    if (this.#streams || length < LEAST_PAGED_BYTES) return text.slice();
    const copy = new Uint8Array(new Resizable(length, { maxByteLength: length }));
    copy.set(text);
    return copy;
  }

  protected override takeBack(text: Uint8Array): Uint8Array {
    const buffer = text.buffer as Resizable;
    if (!buffer.resizable) return text;
    const copy = text.slice();
    buffer.resize?.(0);
    return copy;
  }

  *#takeAnyApart(leastDepth: number): Generator<Batch<Facts>> {
    const { sieve, line } = this;
    if (this.#bytesRead < MAX_UNDIVIDED_BYTES) return;
    // Outer containers come first, so the children are given out in the file's order.
    for (let depth = leastDepth; frameAt(depth) <= sieve.register(ENTERED); depth++) {
      const frame = frameAt(depth);
      const start = sieve.register(frame + BEFORE_VALUE) + 1;
      const children = sieve.keptUpTo(frame + CHILDREN_END).subarray(start);
      if (children.length === 0) continue;
      const { parsed, facts } = this.parse(children, line, isArrayAt(sieve, frame) ? '[]' : '{}');
      sieve.forget(start, start + children.length);
      const trail = Array.from({ length: depth }, (_, level) => keyAt(sieve, frameAt(level + 1)));
      yield { ...entriesOf(parsed, 0), part: { trail, line, isLast: false }, facts };
    }
  }
}
