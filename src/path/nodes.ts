// Matches with their locations spelled out.

import { bracket } from '../../grammar/spelling.js';
import { keysTo, type Location } from '../engine/location.js';
import { forEachMatch, sizeAfter } from '../engine/matches.js';
import type { ResultSizeGuard } from '../limits/result-size.js';
import { sizeGuardFor } from '../model/size.js';
import { locate } from './execute.js';
import { checkHasLocations } from './locations.js';
import type { Plan } from './plan.js';
import { spellPointer } from './pointer.js';
import type { PathNode } from './types.js';

/** Once the nodes' paths add up to this many characters, later nodes spell theirs only when asked. */
const EAGER_CHARACTERS = 4_000_000;
/** The same for all the entries of a path set together. */
const EAGER_CHARACTERS_IN_SET = 16_000_000;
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
const MOST_KEYS_REMEMBERED = 10_000;
const HIGHEST_INDEX_REMEMBERED = 20;

/**
 * Makes the nodes of one call, in the order of its walk. Each location's spelling starts from the text
 * that it shares with the one before.
 */
export class NodeMaker {
  private readonly sizeGuard: ResultSizeGuard;
  private previous: Location | undefined = undefined;
  private characters = 0;
  /** By depth: the last location that was spelled and its ancestors, and the spellings of each. */
  private readonly links: (Location | undefined)[] = [undefined];
  private readonly paths = ['$'];
  private readonly pointers = [''];
  private depth = 0;
  /** What each key adds to a path and to a pointer. Most keys come again and again. */
  private readonly parts = new Map<unknown, { path: string; pointer: string }>();

  constructor(data: unknown) {
    this.sizeGuard = sizeGuardFor('locations', data);
  }

  /** A function that adds a location's node to a list. A path set has a list for each entry. */
  adderTo(nodes: PathNode[]): (location: Location) => void {
    let characters = 0;
    return (location) => {
      this.sizeGuard.hold(sizeAfter(this.previous, location));
      this.previous = location;
      if (characters > EAGER_CHARACTERS || this.characters > EAGER_CHARACTERS_IN_SET) {
        nodes.push(new LazyNode(location) as unknown as PathNode);
        return;
      }
      const node = this.spelled(location);
      characters += node.path.length + CHARACTERS_PER_NODE;
      this.characters += node.path.length + CHARACTERS_PER_NODE;
      nodes.push(node);
    };
  }

  private spelled(location: Location): PathNode {
    const { links, paths, pointers } = this;
    const { depth } = location;
    let first = depth + 1;
    // What `links` holds below the last location belongs to an earlier branch.
    for (
      let link = location;
      link.parent && (link.depth > this.depth || links[link.depth] !== link);
      link = link.parent
    ) {
      links[link.depth] = link;
      first = link.depth;
    }
    this.depth = depth;
    for (let at = first; at <= depth; at++) {
      const { path, pointer } = this.partsFor((links[at] as Location).key);
      paths[at] = paths[at - 1] + path;
      pointers[at] = pointers[at - 1] + pointer;
    }
    return {
      value: location.value,
      keys: keysTo(location),
      path: paths[depth] as string,
      pointer: pointers[depth] as string,
      parent: location.parent?.value,
    };
  }

  private partsFor(key: unknown): { path: string; pointer: string } {
    // A high index seldom comes again, and is quicker to spell than to store.
    const isRare = typeof key === 'number' && key > HIGHEST_INDEX_REMEMBERED;
    const known = !isRare && this.parts.get(key);
    if (known) return known;
    const isName = typeof key === 'string' && USUAL_NAME.test(key);
    const parts = {
      path: isName ? `['${key}']` : bracket(key),
      pointer: isName || typeof key === 'number' ? `/${key}` : spellPointer([key]),
    };
    if (!isRare && this.parts.size < MOST_KEYS_REMEMBERED) this.parts.set(key, parts);
    return parts;
  }
}

export function nodesOf(plan: Plan, data: unknown): PathNode[] {
  checkHasLocations(plan, 'nodes()');
  const nodes: PathNode[] = [];
  forEachMatch(locate(plan, data), new NodeMaker(data).adderTo(nodes));
  return nodes;
}
