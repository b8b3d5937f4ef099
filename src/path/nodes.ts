// Matches with their locations spelled out.

import { bracket } from '../../grammar/spelling.js';
import { keysTo, type Location } from '../engine/location.js';
import { holdEachLocation } from '../engine/matches.js';
import { sizeGuardFor } from '../model/size.js';
import { locate } from './execute.js';
import { checkHasLocations } from './locations.js';
import type { Plan } from './plan.js';
import { spellPointer } from './pointer.js';
import type { PathNode } from './types.js';

/** Once the nodes' paths add up to this many characters, later nodes spell theirs only when asked. */
const EAGER_CHARACTERS = 4_000_000;
/** What a node counts for besides its path. */
const CHARACTERS_PER_NODE = 24;

const normalizedPath = (keys: readonly unknown[]) => `$${keys.map(bracket).join('')}`;

/**
 * Spells its location on demand. Spelling every path at once would take memory in proportion to
 * matches × depth.
 */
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
  checkHasLocations(plan, 'nodes()');
  const nodes: PathNode[] = [];
  let characters = 0;
  holdEachLocation(locate(plan, data), sizeGuardFor('locations', data), (location) => {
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
