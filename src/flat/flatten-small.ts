// A faster `flatten` for small values, such as row after row. Making the keys is most of
// the cost, so it reuses those made for the values before; bench/flat.ts measures it. It gives up on
// anything large or unusual, which leaf-cursor.ts then handles.

import { intern } from '../../grammar/names.js';
import { listedChild } from '../model/children.js';
import { structuralKindOf } from '../model/instances.js';
import type { Kind, Members } from '../model/kinds.js';
import { type KeyWriter, keyWriterFor } from './key-writer.js';
import type { Settings } from './options.js';

const MOST_CHILDREN = 2000;
const MOST_LEVELS = 32;
const LONGEST_KEY = 200;
const MOST_REMEMBERED = 20_000;

/** A child's flat key, and those of its own children. */
interface Spelled {
  readonly key: string | number;
  readonly text: string;
  /** The child that came first last time, and the sibling that came after this one. They usually do again. */
  first: Spelled | undefined;
  next: Spelled | undefined;
  inside: Map<string | number, Spelled> | undefined;
}

const spelledAs = (key: string | number, text: string): Spelled => ({
  key,
  text,
  first: undefined,
  next: undefined,
  inside: undefined,
});

const isUsual = (kind: Kind) => kind === 'object' || kind === 'array';

let recent: { readonly writer: KeyWriter; readonly root: Spelled; remembered: number } | undefined;

class SmallFlattening {
  readonly flat: Members = {};
  leafCount = 0;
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
    let previous: Spelled | undefined;
    for (let at = 0; at < size; at++) {
      const key = keys === undefined ? at : (keys[at] as string);
      const child = isArray ? listedChild(children, 'array', at) : children[at];
      if (child === undefined) continue;
      let known = previous === undefined ? spelled.first : previous.next;
      if (known === undefined || known.key !== key) {
        known = spelled.inside?.get(key) ?? this.spell(spelled, key, depth);
        if (known === undefined) return false;
        if (previous === undefined) spelled.first = known;
        else previous.next = known;
      }
      previous = known;
      const kind = structuralKindOf(child);
      if (kind === 'leaf') {
        flat[known.text] = child;
        this.leafCount++;
      } else if (!isUsual(kind) || !this.add(child, kind === 'array', known, depth + 1))
        return false;
    }
    if (previous !== undefined) return true;
    if (depth === 0 || size > 0) return false;
    flat[spelled.text] = container;
    this.leafCount++;
    return true;
  }

  private spell(parent: Spelled, key: string | number, depth: number): Spelled | undefined {
    const text = this.memory.writer.extend(parent.text, key, depth === 0);
    if (text.length > LONGEST_KEY || text in Object.prototype) return undefined;
    const spelled = spelledAs(key, intern(text));
    parent.inside ??= new Map();
    parent.inside.set(key, spelled);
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
    recent = { writer, root: spelledAs('', ''), remembered: 0 };
  }
  const row = new SmallFlattening(recent);
  if (!row.add(data, kind === 'array', recent.root, 0)) return undefined;
  // Without quotes, two leaves may have been given one key.
  return settings.quote || Object.keys(row.flat).length === row.leafCount ? row.flat : undefined;
}
