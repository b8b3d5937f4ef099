// The matches of one path, each tied to its place in the text when it is asked for.
import { type CompiledPath, compile, type PathNode, PathSyntaxError } from 'stepwalk';
import type { Key } from '../../json/outline.js';
import type { Place, Query, Span } from '../protocol.js';
import type { Item, JsonDocument } from './document.js';
import { spell } from './spelling.js';

export interface Match extends Item {
  /** A call as the whole path has no location. */
  readonly keys: readonly Key[] | undefined;
  /** Set when the match is a key, as `~` gives: the value that has it. */
  readonly keyOf?: number | undefined;
}

type Found = Pick<PathNode, 'value'> & Partial<Pick<PathNode, 'keys'>>;

function find(compiled: CompiledPath, data: unknown): Found[] {
  try {
    return compiled.nodes(data);
  } catch (error) {
    // `nodes` refuses a call such as `count(…)`.
    if (!(error instanceof PathSyntaxError)) throw error;
    return compiled.query(data).map((value) => ({ value }));
  }
}

export class Result {
  readonly compiled: CompiledPath;
  readonly #found: Found[];

  constructor(
    readonly document: JsonDocument,
    readonly query: Query,
  ) {
    this.compiled = compile(query.path, { strict: query.strict });
    this.#found = find(this.compiled, document.root.value);
  }

  get count(): number {
    return this.#found.length;
  }

  matchAt(index: number): Match {
    const { value, keys } = this.#found[index] as { value: unknown; keys?: Key[] };
    if (!keys) return { value, keys, id: undefined };
    const there = this.document.itemAt(keys);
    if (Object.is(there.value, value)) return { value, keys, id: there.id };
    return { value, keys, id: undefined, keyOf: there.id };
  }

  *[Symbol.iterator](): Generator<Match> {
    for (let index = 0; index < this.count; index++) yield this.matchAt(index);
  }

  /** A value inside a match. */
  below(match: Match, keys: readonly Key[]): Match {
    if (keys.length === 0) return match;
    return { ...this.document.itemAt(keys, match), keys: [...(match.keys ?? []), ...keys] };
  }

  spanOf({ id, keyOf }: Match): Span | undefined {
    if (keyOf !== undefined) return this.document.outline.keySpanOf(keyOf);
    return id === undefined ? undefined : this.document.outline.spanOf(id);
  }

  placeOf(match: Match): Place {
    const { path, strict } = this.query;
    const ending = match.keyOf === undefined ? '' : '~';
    return {
      path: match.keys ? spell(match.keys, strict) + ending : path.trim(),
      span: this.spanOf(match),
    };
  }

  /** The start and end of each match that is not inside another, in the order of the text. */
  highlights(): Int32Array {
    const ends = new Int32Array(this.document.outline.count);
    const starts = new Int32Array(ends.length);
    for (const match of this) {
      const id = match.keyOf ?? match.id;
      const span = this.spanOf(match);
      if (id === undefined || !span) continue;
      starts[id] = span.from;
      ends[id] = span.to;
    }
    const edges: number[] = [];
    ends.forEach((end, id) => {
      if (end > (edges.at(-1) ?? 0)) edges.push(starts[id] as number, end);
    });
    return Int32Array.from(edges);
  }
}
