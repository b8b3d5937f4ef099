// Spells flat keys.

import { bracket, isBare } from '../../grammar/spelling.js';
import { TextCache } from '../limits/text-cache.js';
import { type Settings, transformed } from './options.js';

const LONGEST_REMEMBERED = 100;

export class KeyWriter {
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

  private needsQuotes(name: string, first: boolean): boolean {
    const { separator, quote } = this.settings;
    if (!quote) return false;
    // The end of a name can also run into the separator after it, as `a_` does into `__`.
    return !isBare(name, first) || (name + separator).indexOf(separator) < name.length;
  }

  private segment(name: string): string {
    const text = this.needsQuotes(name, false) ? bracket(name) : this.settings.separator + name;
    return name.length > LONGEST_REMEMBERED ? text : this.segments.add(name, text);
  }
}

let lastUsed: KeyWriter | undefined;

/**
 * Reuses the last writer if its settings spell keys the same way, so that its cache serves many
 * rows.
 */
export function keyWriterFor(settings: Settings): KeyWriter {
  const { separator, arrays, keys, quote, transformKey } = settings;
  if (transformKey) return new KeyWriter(settings);
  const last = lastUsed?.settings;
  if (
    !lastUsed ||
    last?.separator !== separator ||
    last.arrays !== arrays ||
    last.keys !== keys ||
    last.quote !== quote
  ) {
    lastUsed = new KeyWriter(settings);
  }
  return lastUsed;
}
