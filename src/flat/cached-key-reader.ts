// Remembers how each flat key was read, since row after row has the same keys; bench/flat.ts measures it.

import { intern } from '../../grammar/names.js';
import { TextCache } from '../limits/text-cache.js';
import { type Segment, segmentsOf } from './key-reader.js';
import type { Settings } from './options.js';

let recent:
  | { readonly settings: Settings; readonly known: TextCache<readonly Segment[]> }
  | undefined;

/** Has the interface of `KeyReader`. */
class CachedKeyReader {
  segments: readonly Segment[] = [];
  count = 0;

  constructor(
    private readonly settings: Settings,
    private readonly known: TextCache<readonly Segment[]>,
  ) {}

  read(key: string): number {
    const previous = this.segments;
    const segments = this.known.entries[key] ?? this.learn(key);
    const most = Math.min(segments.length, previous.length) - 1;
    let shared = 0;
    while (shared < most && segments[shared] === previous[shared]) shared++;
    this.segments = segments;
    this.count = segments.length;
    return shared;
  }

  private learn(key: string): readonly Segment[] {
    const segments = segmentsOf(key, this.settings);
    return this.known.add(
      key,
      segments.map((each) => (typeof each === 'string' ? intern(each) : each)),
    );
  }
}

export function cachedKeyReaderFor(settings: Settings): CachedKeyReader {
  if (
    recent?.settings.separator !== settings.separator ||
    recent.settings.arrays !== settings.arrays
  ) {
    recent = { settings, known: new TextCache(4000, 200_000) };
  }
  return new CachedKeyReader(settings, recent.known);
}
