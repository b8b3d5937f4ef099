// Reads a flat key as names and indexes. It decodes only what `flatten` writes; the rest is literal.
import { DEFAULT_LIMITS, tooDeep } from '../engine/limits.js';
import { TextCache } from '../engine/text-cache.js';
import { indexIn, nameStep, unescapeString } from '../path/language.js';
import { type Settings, transformed } from './options.js';

/** Under `arrays: 'dots'`, a name of digits: an index if its siblings turn out to be 0 to n-1. */
export class Digits {
  constructor(readonly index: number) {}
}

export type Segment = string | number | Digits;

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

export class KeyReader {
  /** The last key's segments. */
  readonly segments: Segment[] = [];
  private previous = '';
  /** For each segment that a separator follows, where the next name starts; otherwise -1. */
  private readonly resumes: number[] = [];

  constructor(readonly settings: Settings) {}

  /** Reads a key into `segments`, and returns how many of them the previous key began with too. */
  read(key: string): number {
    const { segments, resumes, previous } = this;
    let same = 0;
    while (
      same < key.length &&
      same < previous.length &&
      key.charCodeAt(same) === previous.charCodeAt(same)
    )
      same++;
    let shared = segments.length;
    while (shared > 0 && !this.canResume(key, resumes[shared - 1] as number, same)) shared--;
    while (segments.length > shared) {
      segments.pop();
      resumes.pop();
    }
    this.previous = key;
    for (let start = shared > 0 ? (resumes[shared - 1] as number) : 0; start >= 0; ) {
      start = this.readPart(key, start);
      resumes[segments.length - 1] = start;
    }
    return shared;
  }

  private canResume(key: string, start: number, same: number): boolean {
    return (
      start >= 0 && start <= same && this.separates(key, start - this.settings.separator.length)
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
        const inside: (string | number)[] = [];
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
        // A longer key could close this bracket, so none may resume from this one.
        this.previous = '';
        at = Math.max(end, at + 1);
      } else {
        at++;
      }
    }
    this.addName(key.slice(start, at));
    return at < key.length ? at + separator.length : -1;
  }

  /** Reads as many `[0]` and `['…']` as follow one another, and returns where they end. */
  private readBrackets(key: string, start: number, inside: (string | number)[]): number {
    let at = start;
    while (at < key.length && key.charCodeAt(at) === OPEN) {
      INDEX.lastIndex = at;
      const isIndex = INDEX.test(key);
      const end = isIndex ? INDEX.lastIndex : quotedEnd(key, at);
      if (end === undefined) break;
      const segment = isIndex
        ? Number(key.slice(at + 1, end - 1))
        : decode(key.slice(at + 2, end - 2));
      if (segment === undefined) break;
      inside.push(segment);
      at = end;
    }
    return at;
  }

  private addName(name: string): void {
    const index =
      this.settings.arrays === 'dots' && name.charCodeAt(0) <= 0x39 ? indexIn(name) : undefined;
    this.add(index === undefined ? transformed(name, this.settings) : new Digits(index));
  }

  private add(segment: Segment): void {
    if (this.segments.push(segment) > DEFAULT_LIMITS.maxDepth)
      throw tooDeep(DEFAULT_LIMITS.maxDepth);
    this.resumes.push(-1);
  }
}

let recent:
  | { readonly settings: Settings; readonly keys: TextCache<readonly Segment[]> }
  | undefined;

/** A way to read keys that remembers them, for row after row with the same header. */
export function rememberingReader(settings: Settings): (key: string) => readonly Segment[] {
  if (
    recent?.settings.separator !== settings.separator ||
    recent.settings.arrays !== settings.arrays
  ) {
    recent = { settings, keys: new TextCache(4000, 200_000) };
  }
  const { keys } = recent;
  return (key) => keys.entries[key] ?? keys.add(key, segmentsOf(key, settings).map(interned));
}

function interned(segment: Segment): Segment {
  return typeof segment === 'string' ? (nameStep(segment).key as string) : segment;
}

export function segmentsOf(key: string, settings: Settings): Segment[] {
  const reader = new KeyReader(settings);
  reader.read(key);
  return reader.segments;
}
