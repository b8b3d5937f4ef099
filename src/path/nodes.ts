// Matches with their locations spelled out.
import { bracket } from '../../grammar/spelling.js';
import { forEachMatch } from '../engine/collect.js';
import { mostHeld, tooManyResults } from '../engine/limits.js';
import { commonAncestor, keysTo, type Location } from '../engine/location.js';
import { locate, type Plan } from '../engine/plan.js';
import { spellPointer } from './pointer.js';
import type { PathNode } from './types.js';

/** Characters of path after which nodes spell their locations on demand, and a node's fixed share. */
const EAGER_CHARACTERS = 4_000_000;
const CHARACTERS_PER_NODE = 24;

const normalizedPath = (keys: readonly unknown[]) => `$${keys.map(bracket).join('')}`;

/** Spelling every location costs matches times depth, which no heap holds for large or deep results. */
class LazyNode {
  static readonly #spelled: PropertyDescriptorMap = {
    keys: LazyNode.#getter((keys) => keys),
    path: LazyNode.#getter(normalizedPath),
    pointer: LazyNode.#getter(spellPointer),
  };

  readonly #location: Location;
  readonly value: unknown;
  readonly parent: unknown;

  constructor(location: Location) {
    this.#location = location;
    this.value = location.value;
    this.parent = location.parent?.value;
    // Own and enumerable, so that spreading and JSON.stringify see them.
    Object.defineProperties(this, LazyNode.#spelled);
  }

  static #getter(spell: (keys: unknown[]) => unknown): PropertyDescriptor {
    return {
      enumerable: true,
      get(this: LazyNode) {
        return spell(keysTo(this.#location));
      },
    };
  }
}

export function nodesOf(plan: Plan, data: unknown): PathNode[] {
  const most = mostHeld('places', plan.limits);
  const nodes: PathNode[] = [];
  let characters = 0;
  let held = 0;
  let previous: Location | undefined;
  forEachMatch(locate(plan, data), (location: Location) => {
    held += 1 + location.depth - (previous ? commonAncestor(previous, location).depth : 0);
    if (held > most) throw tooManyResults(most, 'nodes and places on the way to them');
    previous = location;
    if (characters > EAGER_CHARACTERS) {
      nodes.push(new LazyNode(location) as unknown as PathNode);
      return;
    }
    const keys = keysTo(location);
    const path = normalizedPath(keys);
    characters += path.length + CHARACTERS_PER_NODE;
    nodes.push({
      value: location.value,
      keys,
      path,
      pointer: spellPointer(keys),
      parent: location.parent?.value,
    });
  });
  return nodes;
}
