// The object that `compile` and the `path` template return.
import { allMatches, eachMatch, firstMatch } from './execute.js';
import { nodesOf } from './nodes.js';
import type { Plan } from './plan.js';
import type { CompiledPath } from './types.js';

export type Readers = Pick<CompiledPath, 'get' | 'has' | 'query'>;

export function interpret(plan: Plan): Readers {
  return {
    get: (data) => firstMatch(plan, data),
    has: (data) => firstMatch(plan, data) !== undefined,
    query: (data) => allMatches(plan, data),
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

export class Compiled implements CompiledPath {
  readonly #plan: Plan;
  readonly #spell: () => string;
  readonly get: CompiledPath['get'];
  readonly has: CompiledPath['has'];
  readonly query: CompiledPath['query'];
  readonly iterate: CompiledPath['iterate'];
  readonly nodes: CompiledPath['nodes'];
  readonly singular: boolean;

  constructor(plan: Plan, spell: () => string, readers = interpret(plan)) {
    this.#plan = plan;
    this.#spell = spell;
    this.get = readers.get;
    this.has = readers.has;
    this.query = readers.query;
    this.iterate = (data) => eachMatch(plan, data);
    this.nodes = (data) => nodesOf(plan, data);
    this.singular = plan.plain !== undefined || plan.call !== undefined;
  }

  static planOf(path: Compiled): Plan {
    return path.#plan;
  }

  get steps(): readonly unknown[] {
    return snapshot(this.#plan.steps) as readonly unknown[];
  }

  toString(): string {
    return this.#spell();
  }
}
