// Reads a flat key as names and indexes. It decodes only what `flatten` writes; the rest is literal.

import { indexIn, unescapeString } from '../../grammar/names.js';
import { tooDeep } from '../limits/depth.js';
import { DEFAULT_LIMITS } from '../limits/limits.js';
import { type Settings, transformed } from './options.js';

/** Under `arrays: 'dots'`, a name of digits: an index if its siblings turn out to be 0 to n-1. */
export class Digits {
  constructor(readonly index: number) {}
}

export type Segment = string | number | Digits;

/**
 * Segments that a key may take over from the one before. Trying every prefix of a deep key is
 * quadratic.
 */
const MOST_SHARED = 32;

const OPEN = 0x5b;
const INDEX = /\[(?:0|[1-9]\d*)]/y;

/** Where the `['…']` that starts at an offset ends, if it is one. */
function quotedEnd(key: string, start: number): number | undefined {
  if (key[start + 1] !== "'") return undefined;
  for (let at = start + 2; at < key.length; at += key[at] === '\\' ? 2 : 1) {
    if (key[at] === "'") return key[at + 1] === ']' ? at + 2 : undefined;
  }
  return undefined;
}

function decode(body: string): string | undefined {
  try {
    return body.includes('\\') ? unescapeString(body) : body;
  } catch {
    return undefined;
  }
}

/**
 * Reads key after key. Neighbouring keys often start alike, so it keeps those segments and reads
 * the rest.
 */
export class KeyReader {
  /** The last key's segments are the first `count` of these. */
  readonly segments: Segment[] = [];
  count = 0;
  /** For each segment that a separator follows, the key up to the next name. */
  private readonly prefixes: (string | undefined)[] = [];
  private resumable = true;

  constructor(private readonly settings: Settings) {}

  /** Reads a key into `segments`, and returns how many of them it kept from the previous key. */
  read(key: string): number {
    const { prefixes } = this;
    let shared = this.resumable ? Math.min(this.count, MOST_SHARED) : 0;
    while (shared > 0 && !this.canResume(key, prefixes[shared - 1])) shared--;
    this.count = shared;
    this.resumable = true;
    let start = shared > 0 ? (prefixes[shared - 1] as string).length : 0;
    for (start = this.readPart(key, start); start >= 0; start = this.readPart(key, start)) {
      prefixes[this.count - 1] = key.slice(0, start);
    }
    return shared;
  }

  private canResume(key: string, prefix: string | undefined): boolean {
    if (prefix === undefined || prefix.length >= key.length) return false;
    // Neighbouring keys usually differ near the prefix's end, so that is checked first.
    // `lastIndexOf(prefix, 0)` below is `startsWith`.
    const last = Math.max(0, prefix.length - 3);
    for (let at = prefix.length - 1; at >= last; at--)
      if (key.charCodeAt(at) !== prefix.charCodeAt(at)) return false;
    return (
      key.lastIndexOf(prefix, 0) === 0 && !key.startsWith(this.settings.separator, prefix.length)
    );
  }

  /** A separator counts only between two parts: `.env`, `a.` and `a..b` are names. */
  private separates(key: string, at: number): boolean {
    const { separator } = this.settings;
    const after = at + separator.length;
    return (
      at > 0 &&
      after < key.length &&
      key.startsWith(separator, at) &&
      !key.startsWith(separator, after)
    );
  }

  /** Reads a name and the brackets after it. Returns where the next name starts, or -1. */
  private readPart(key: string, start: number): number {
    const { separator } = this.settings;
    const separatorCode = separator.charCodeAt(0);
    let at = start;
    while (at < key.length) {
      const code = key.charCodeAt(at);
      if (code === separatorCode && key.startsWith(separator, at)) {
        if (this.separates(key, at)) break;
        while (key.startsWith(separator, at)) at += separator.length;
      } else if (code === OPEN) {
        const inside: Segment[] = [];
        const end = this.readBrackets(key, at, inside);
        if (
          end > at &&
          (at > start || at === 0) &&
          (end === key.length || this.separates(key, end))
        ) {
          if (at > 0) this.addName(key.slice(start, at));
          for (const segment of inside)
            this.add(typeof segment === 'string' ? transformed(segment, this.settings) : segment);
          return end === key.length ? -1 : end + separator.length;
        }
        // Here the bracket is part of a name. In the next key it may be closed, so that key starts
        // afresh.
        this.resumable = false;
        at = Math.max(end, at + 1);
      } else {
        at++;
      }
    }
    this.addName(key.slice(start, at));
    return at < key.length ? at + separator.length : -1;
  }

  /** Reads as many brackets as follow one another, and returns where they end. */
  private readBrackets(key: string, start: number, inside: Segment[]): number {
    let at = start;
    while (at < key.length && key.charCodeAt(at) === OPEN) {
      const end = this.readBracket(key, at, inside);
      if (end === at) break;
      at = end;
    }
    return at;
  }

  /** Reads one `[0]` or `['…']` and returns its end, or else its start. */
  protected readBracket(key: string, at: number, inside: Segment[]): number {
    INDEX.lastIndex = at;
    const isIndex = INDEX.test(key);
    const end = isIndex ? INDEX.lastIndex : quotedEnd(key, at);
    if (end === undefined) return at;
    const segment = isIndex
      ? Number(key.slice(at + 1, end - 1))
      : decode(key.slice(at + 2, end - 2));
    if (segment === undefined) return at;
    inside.push(segment);
    return end;
  }

  private addName(name: string): void {
    const index =
      this.settings.arrays === 'dots' && name.charCodeAt(0) <= 0x39 ? indexIn(name) : undefined;
    this.add(index === undefined ? transformed(name, this.settings) : new Digits(index));
  }

  private add(segment: Segment): void {
    if (this.count === DEFAULT_LIMITS.maxDepth) throw tooDeep(DEFAULT_LIMITS.maxDepth);
    this.prefixes[this.count] = undefined;
    this.segments[this.count++] = segment;
  }
}

export function segmentsOf(key: string, settings: Settings): Segment[] {
  const reader = new KeyReader(settings);
  reader.read(key);
  return reader.segments;
}
