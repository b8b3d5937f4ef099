// A faster `flatten` for small values, such as row after row of one shape. Making the keys is most of
// the cost, so it reuses those made for the value before; bench/flat.ts measures it. It gives up on
// anything large or unusual, which leaf-cursor.ts then handles.

import { listedChild } from '../model/children.js';
import { structuralKindOf } from '../model/instances.js';
import type { Kind, Members } from '../model/kinds.js';
import { type KeyWriter, keyWriterFor } from './key-writer.js';
import type { Settings } from './options.js';

const MOST_CHILDREN = 1000;
const MOST_LEVELS = 32;
const LONGEST_KEY = 200;
const MOST_REMEMBERED = 5000;

/** A child's flat key, and those of its own children by position. */
interface Spelled {
  readonly key: string | number;
  readonly text: string;
  readonly inside: (Spelled | undefined)[];
}

const isUsual = (kind: Kind) => kind === 'object' || kind === 'array';

let recent: { readonly writer: KeyWriter; readonly root: Spelled; remembered: number } | undefined;

class SmallFlattening {
  readonly flat: Members = {};
  private childrenLeft = MOST_CHILDREN;

  constructor(private readonly memory: NonNullable<typeof recent>) {}

  /** Adds a container's leaves to `flat`. Returns false to give up. */
  add(container: unknown, isArray: boolean, spelled: Spelled, depth: number): boolean {
    const keys = isArray ? undefined : Object.keys(container as object);
    const size = keys === undefined ? (container as unknown[]).length : keys.length;
    this.childrenLeft -= size;
    if (this.childrenLeft < 0 || depth > MOST_LEVELS) return false;
    const children = isArray ? (container as unknown[]) : Object.values(container as object);
    // A getter may have removed a member after the keys were listed.
    if (children.length !== size) return false;
    const { flat } = this;
    const { inside } = spelled;
    let empty = true;
    for (let at = 0; at < size; at++) {
      const key = keys === undefined ? at : (keys[at] as string);
      const child = isArray ? listedChild(children, 'array', at) : children[at];
      if (child === undefined) continue;
      empty = false;
      let known = at < inside.length ? inside[at] : undefined;
      if (known === undefined || known.key !== key) known = this.spell(spelled, at, key, depth);
      if (known === undefined) return false;
      const kind = structuralKindOf(child);
      if (kind === 'leaf') flat[known.text] = child;
      else if (!isUsual(kind) || !this.add(child, kind === 'array', known, depth + 1)) return false;
    }
    if (!empty) return true;
    if (depth === 0 || size > 0) return false;
    flat[spelled.text] = container;
    return true;
  }

  private spell(
    parent: Spelled,
    at: number,
    key: string | number,
    depth: number,
  ): Spelled | undefined {
    const text = this.memory.writer.extend(parent.text, key, depth === 0);
    if (text.length > LONGEST_KEY || text in Object.prototype) return undefined;
    const spelled = { key, text, inside: [] };
    while (parent.inside.length < at) parent.inside.push(undefined);
    parent.inside[at] = spelled;
    this.memory.remembered++;
    return spelled;
  }
}

export function flattenSmall(data: unknown, settings: Settings): Members | undefined {
  const kind = structuralKindOf(data);
  const { transformKey, isLeaf, keys, arrays, depth } = settings;
  const usual =
    !transformKey && !isLeaf && keys === 'path' && arrays !== 'keep' && depth > MOST_LEVELS + 1;
  if (!usual || !isUsual(kind)) return undefined;
  const writer = keyWriterFor(settings);
  if (recent?.writer !== writer || recent.remembered > MOST_REMEMBERED) {
    recent = { writer, root: { key: '', text: '', inside: [] }, remembered: 0 };
  }
  const row = new SmallFlattening(recent);
  return row.add(data, kind === 'array', recent.root, 0) ? row.flat : undefined;
}
