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

export const normalizedPath = (keys: readonly unknown[]) => `$${keys.map(bracket).join('')}`;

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

/** Most names need no escape in a path or in a pointer. */
const USUAL_NAME = /^[\w -]*$/;

/** Spells locations in the order of a walk. Each starts from the text that it shares with the one before. */
class Speller {
  /** The last location and its ancestors, by depth, and the spellings of each. */
  private readonly links: Location[] = [];
  readonly paths = ['$'];
  readonly pointers = [''];

  moveTo(location: Location): void {
    const { links, paths, pointers } = this;
    let first = location.depth + 1;
    for (let link = location; link.parent && links[link.depth] !== link; link = link.parent) {
      links[link.depth] = link;
      first = link.depth;
    }
    // What lies deeper belongs to another branch.
    links.length = Math.min(links.length, location.depth + 1);
    for (let depth = first; depth <= location.depth; depth++) {
      const { key } = links[depth] as Location;
      const isName = typeof key === 'string' && USUAL_NAME.test(key);
      const isUsual = isName || typeof key === 'number';
      paths[depth] = paths[depth - 1] + (isName ? `['${key}']` : bracket(key));
      pointers[depth] = pointers[depth - 1] + (isUsual ? `/${key}` : spellPointer([key]));
    }
  }
}

export function nodesOf(plan: Plan, data: unknown): PathNode[] {
  checkHasLocations(plan, 'nodes()');
  const nodes: PathNode[] = [];
  const speller = new Speller();
  let characters = 0;
  holdEachLocation(locate(plan, data), sizeGuardFor('locations', data), (location) => {
    if (characters > EAGER_CHARACTERS) {
      nodes.push(new LazyNode(location) as unknown as PathNode);
      return;
    }
    speller.moveTo(location);
    const path = speller.paths[location.depth] as string;
    characters += path.length + CHARACTERS_PER_NODE;
    nodes.push({
      value: location.value,
      keys: keysTo(location),
      path,
      pointer: speller.pointers[location.depth] as string,
      parent: location.parent?.value,
    });
  });
  return nodes;
}
