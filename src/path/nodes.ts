// Matches with their locations spelled out.
import { bracket } from '../../grammar/spelling.js';
import { Allowance } from '../engine/allowance.js';
import { holdEachLocation } from '../engine/collect.js';
import { keysTo, type Location } from '../engine/location.js';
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
  const nodes: PathNode[] = [];
  let characters = 0;
  holdEachLocation(locate(plan, data), new Allowance('places', data), (location) => {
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
