// What a path does with one container, so that it can be run on the children a few at a time.
//
// The interpreter goes over a container's children once for each selector, and `..` goes over them once
// more to search inside them. Each of these is a pass. `..rows[*].id` makes two over an object:
//
//     the member "rows"   and then  [*].id
//     every member        and then  ..rows[*].id
//
// A position is an index into the path's steps. A container at a position that has no passes is needed whole.

import type { Selector, Step } from '../../grammar/steps.js';
import { usesRoot } from '../path/facts.js';
import type { Plan } from '../path/plan.js';
import { planFor } from '../path/plan.js';
import { indexesOf, judgesChildAlone, WILDCARD } from './cut.js';
import { addMatches, Reach } from './reach.js';
import type { Batch, Key } from './reader.js';

export interface Pass {
  /** A name or an index selects one child, and a search is the last pass of `..`. */
  readonly kind: 'one' | 'many' | 'search';
  /** Whether it is the name of `..name`, which most containers lack. */
  readonly isSought: boolean;
  selects(key: Key): boolean;
  /** The position of a selected child. A filter has none, since it must see the whole child first. */
  readonly next: number | undefined;
  /** Gives the matches when run on a container of selected children. */
  readonly rest: Plan;
}

/** A container over which a path makes more passes is not worth taking apart. */
export const MOST_PASSES = 64;

const isName = (step: Step | undefined) => step?.kind === 'key' && step.index === undefined;

export class Route {
  /** The first position whose container the path itself reads again, by `^` or `$`. */
  readonly #end: number;
  /** For each position, what is read there by climbing from a match. */
  readonly #climbed: Reach[];
  readonly #known: (Pass[] | undefined)[] = [];

  /**
   * `addReads` adds what is read of the matches to their trail. Unless `anyOrder` is set, only a search
   * for a name has passes: after any other, nearly all the children would have to be held.
   */
  constructor(
    private readonly plan: Plan,
    addReads?: (trail: readonly Reach[]) => void,
    private readonly anyOrder = false,
  ) {
    const trail = addMatches(plan.steps, [new Reach()], {});
    const end = usesRoot(plan.steps) ? 0 : trail.findIndex(({ isClimbedTo }) => isClimbedTo);
    this.#end = end < 0 ? plan.steps.length : end;
    this.#climbed = trail.map(({ tentative, isKey }) =>
      Object.assign(new Reach(), { tentative, isKey }),
    );
    addReads?.(this.#climbed);
  }

  /** In the interpreter's order. */
  passesAt(position: number, isArray: boolean): Pass[] | undefined {
    const variant = 2 * position + Number(isArray);
    this.#known[variant] ??= this.#passesAt(position, isArray, false);
    return this.#known[variant];
  }

  /** The members that are read by climbing to the container at a position; `undefined` if any child may be. */
  headerAt(position: number, isArray: boolean): string[] | undefined {
    const { isWhole, readsLeaves, also, edges } = this.#climbed[position] as Reach;
    const readsAny = edges.some(({ members, start, end }) =>
      isArray ? start < end : members === true,
    );
    if (isWhole || readsLeaves || also.length > 0 || readsAny) return undefined;
    return edges.flatMap(({ members }) => (!isArray && typeof members === 'string' ? members : []));
  }

  #passesAt(position: number, isArray: boolean, isSought: boolean): Pass[] | undefined {
    if (position >= this.#end) return undefined;
    const { steps, limits } = this.plan;
    const step = steps[position] as Step;
    const restFrom = (first: Step, next: number) => planFor([first, ...steps.slice(next)], limits);
    if (step.kind === 'descendants') {
      const own = this.#passesAt(position + 1, isArray, true);
      if (!own || !(this.anyOrder || isName(steps[position + 1]))) return undefined;
      const rest = restFrom(WILDCARD, position);
      return [
        ...own,
        { kind: 'search', isSought: false, selects: () => true, next: position, rest },
      ];
    }
    const selectors = step.kind === 'union' ? step.detail : [step as Selector];
    if (!selectors.every((each) => judgesChildAlone(each) || indexesOf(each))) return undefined;
    return selectors
      .filter((each) => (isArray ? !isName(each) : each.kind !== 'slice'))
      .map((each) => ({
        kind: each.kind === 'key' ? 'one' : 'many',
        isSought,
        selects: testOfKeys(each),
        next: each.kind === 'filter' ? undefined : position + 1,
        rest: restFrom(each.kind === 'filter' ? each : WILDCARD, position + 1),
      }));
  }
}

function testOfKeys(selector: Selector): Pass['selects'] {
  if (selector.kind === 'key') return (key) => key === selector.name || key === selector.index;
  return (indexesOf(selector) as Pass['selects'] | undefined) ?? (() => true);
}

/** The children that a pass selects, with their keys. */
export function selectedBy(
  { selects }: Pass,
  { values, places }: Pick<Batch, 'values' | 'places'>,
) {
  if (places.every(selects)) return { values, places };
  return {
    values: values.filter((_, at) => selects(places[at] as Key)),
    places: places.filter(selects),
  };
}
