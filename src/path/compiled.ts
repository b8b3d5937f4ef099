// The object that `compile` and the `path` template return.
import { allMatches, eachMatch, firstMatch } from './execute.js';
import { nodesOf } from './nodes.js';
import type { Plan } from './plan.js';
import type { CompiledPath } from './types.js';

type Readers = Pick<CompiledPath, 'get' | 'has' | 'query' | 'iterate' | 'nodes'>;

function readersOf(plan: Plan): Readers {
  // A plain path's generated code takes only the data, so it needs no wrapper, which would cost a call.
  const get = (plan.plain && plan.code?.first) || ((data: unknown) => firstMatch(plan, data));
  return {
    get,
    has: (data) => get(data) !== undefined,
    query: (data) => allMatches(plan, data),
    iterate: (data) => eachMatch(plan, data),
    nodes: (data) => nodesOf(plan, data),
  };
}

/**
 * A frozen copy for the caller, who must not change the steps that the cache shares. Those are not
 * frozen themselves, since V8 reads frozen arrays more slowly.
 */
function snapshot(part: unknown): unknown {
  if (Array.isArray(part)) return Object.freeze(part.map(snapshot));
  if (typeof part !== 'object' || part === null) return part;
  const fields = Object.entries(part).filter(([, field]) => field !== undefined);
  // `key`, `value` and `custom` hold the user's own objects, which must not be copied or frozen.
  const copies = fields.map(([name, field]) => [
    name,
    /^(key|value|custom)$/.test(name) ? field : snapshot(field),
  ]);
  return Object.freeze(Object.fromEntries(copies));
}

/** What a path is made from, if that is more than its plan and a function that spells it. */
export interface PathSource {
  plan(): Plan;
  text(): string;
  /** The first match, for as long as there is no plan. */
  read(data: unknown): unknown;
}

/** What is not needed at once is made on first use, since a template's path is often made for one call. */
export class Compiled implements CompiledPath {
  #madePlan: Plan | undefined;
  #madeReaders: Readers | undefined;
  readonly #source: PathSource | (() => string);

  constructor(plan: Plan, spell: () => string);
  constructor(plan: Plan | undefined, source: PathSource);
  constructor(plan: Plan | undefined, source: PathSource | (() => string)) {
    this.#madePlan = plan;
    this.#source = source;
  }

  static firstMatch(path: Compiled, data: unknown): unknown {
    const plan = path.#madePlan;
    return plan ? firstMatch(plan, data) : (path.#source as PathSource).read(data);
  }

  get #plan(): Plan {
    this.#madePlan ??= (this.#source as PathSource).plan();
    return this.#madePlan;
  }

  get #readers(): Readers {
    this.#madeReaders ??= readersOf(this.#plan);
    return this.#madeReaders;
  }

  get get() {
    return this.#readers.get;
  }

  get has() {
    return this.#readers.has;
  }

  get query() {
    return this.#readers.query;
  }

  get iterate() {
    return this.#readers.iterate;
  }

  get nodes() {
    return this.#readers.nodes;
  }

  get singular(): boolean {
    return this.#plan.plain !== undefined || this.#plan.call !== undefined;
  }

  static planOf(path: Compiled): Plan {
    return path.#plan;
  }

  get steps(): readonly unknown[] {
    return snapshot(this.#plan.steps) as readonly unknown[];
  }

  toString(): string {
    return typeof this.#source === 'function' ? this.#source() : this.#source.text();
  }
}
