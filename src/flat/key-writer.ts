// Spells flat keys. Making the strings is most of the cost of flattening, so they are reused.
import { TextCache } from '../engine/text-cache.js';
import { bracket, isBare } from '../path/language.js';
import { type Settings, transformed } from './options.js';

/** A flat key, with the longer keys that have been made from it. */
export interface Spelled {
  readonly text: string;
  longer: Map<unknown, Spelled> | undefined;
}

/** Bounds on the keys remembered: their characters, plus a fixed share for each. */
const MOST_REMEMBERED = 500_000;
const SHARE_PER_KEY = 100;

export class KeyWriter {
  root: Spelled = { text: '', longer: undefined };
  private remembered = 0;
  private readonly segments = new TextCache<string>(2000, 50_000);

  constructor(readonly settings: Settings) {}

  /** The key of a child, given its name or index. */
  extend(prefix: string, key: string | number, first: boolean): string {
    const { settings } = this;
    if (typeof key === 'number') {
      if (settings.arrays !== 'dots' || key < 0) return `${prefix}[${key}]`;
      return first ? `${key}` : `${prefix}${settings.separator}${key}`;
    }
    const name = transformed(key, settings);
    if (settings.keys === 'leaf') return name;
    if (first) return this.needsQuotes(name, true) ? bracket(name) : name;
    return prefix + (this.segments.entries[name] ?? this.segment(name));
  }

  /** The same, for rows of one shape: the second time it is a lookup. */
  recall(parent: Spelled, key: string | number, first: boolean): Spelled {
    let known = parent.longer?.get(key);
    if (known === undefined) {
      known = { text: this.extend(parent.text, key, first), longer: undefined };
      parent.longer ??= new Map();
      parent.longer.set(key, known);
      this.remembered += known.text.length + SHARE_PER_KEY;
      if (this.remembered > MOST_REMEMBERED) {
        this.root = { text: '', longer: undefined };
        this.remembered = 0;
      }
    }
    return known;
  }

  private needsQuotes(name: string, first: boolean): boolean {
    const { separator } = this.settings;
    // The end of a name can also run into the separator after it, as `a_` does into `__`.
    return !isBare(name, first) || (name + separator).indexOf(separator) < name.length;
  }

  private segment(name: string): string {
    const text = this.needsQuotes(name, false) ? bracket(name) : this.settings.separator + name;
    return name.length > SHARE_PER_KEY ? text : this.segments.add(name, text);
  }
}

let lastUsed: KeyWriter | undefined;

/** The last writer again if it spells the same way, so that it serves row after row. */
export function keyWriterFor(settings: Settings): KeyWriter {
  const { separator, arrays, keys, transformKey } = settings;
  if (transformKey) return new KeyWriter(settings);
  const last = lastUsed?.settings;
  if (!lastUsed || last?.separator !== separator || last.arrays !== arrays || last.keys !== keys) {
    lastUsed = new KeyWriter(settings);
  }
  return lastUsed;
}
