// The object that `compile` and the `path` template return.
import { allMatches, eachMatch, firstMatch } from './execute.js';
import { nodesOf } from './nodes.js';
import type { Plan } from './plan.js';
import type { CompiledPath } from './types.js';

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

export abstract class Compiled implements CompiledPath {
  abstract readonly get: CompiledPath['get'];
  abstract readonly has: CompiledPath['has'];
  abstract readonly query: CompiledPath['query'];
  abstract readonly iterate: CompiledPath['iterate'];
  abstract readonly nodes: CompiledPath['nodes'];
  abstract readonly singular: boolean;

  protected abstract plan(): Plan;
  abstract toString(): string;

  static planOf(path: Compiled): Plan {
    return path.plan();
  }

  get steps(): readonly unknown[] {
    return snapshot(this.plan().steps) as readonly unknown[];
  }
}

export class PlannedPath extends Compiled {
  readonly #plan: Plan;
  readonly #spell: () => string;
  readonly get: CompiledPath['get'];
  readonly has: CompiledPath['has'];
  readonly query: CompiledPath['query'];
  readonly iterate: CompiledPath['iterate'];
  readonly nodes: CompiledPath['nodes'];
  readonly singular: boolean;

  constructor(plan: Plan, spell: () => string) {
    super();
    this.#plan = plan;
    this.#spell = spell;
    // A plain path's generated code takes only the data, so it needs no wrapper, which would cost a call.
    const get = (plan.plain && plan.code?.first) || ((data: unknown) => firstMatch(plan, data));
    this.get = get;
    this.has = (data) => get(data) !== undefined;
    this.query = (data) => allMatches(plan, data);
    this.iterate = (data) => eachMatch(plan, data);
    this.nodes = (data) => nodesOf(plan, data);
    this.singular = plan.plain !== undefined || plan.call !== undefined;
  }

  protected plan(): Plan {
    return this.#plan;
  }

  toString(): string {
    return this.#spell();
  }
}
