// A document's parsed data, tied to its text.
import { getJson, JsonSyntaxError } from 'stepwalk/json';
import { ALL_DOCUMENTS, type Key, Outline } from '../../json/outline.js';
import type { Dialect, Source } from '../protocol.js';

/** A value, with its number in the outline unless it was computed. */
export interface Item {
  readonly value: unknown;
  readonly id: number | undefined;
}

export type Container = Record<Key, unknown>;

/** The highest that `stepwalk/json` allows. The page has its own limit on a file's size. */
const MAX_KEPT_BYTES = 500_000_000;
const JSON_LINES_FILE = /\.(jsonl|ndjson)$/i;

export const isContainer = (value: unknown): value is Container =>
  typeof value === 'object' && value !== null;

export function keysOf(container: Container): IterableIterator<Key> {
  return Array.isArray(container) ? container.keys() : Object.keys(container).values();
}

/** Where in the text an error of parsing lies, if it says so. */
export function offsetOf(error: unknown, text: string): number | undefined {
  if (!(error instanceof JsonSyntaxError)) return undefined;
  let lineStart = 0;
  for (let line = 1; line < error.line; line++) lineStart = text.indexOf('\n', lineStart) + 1;
  return Math.min(lineStart + error.column - 1, text.length);
}

export class JsonDocument {
  readonly outline: Outline;
  readonly dialect: Dialect;
  readonly root: Item & { readonly id: number };

  /** Throws the error of `stepwalk/json` for text that it refuses. */
  constructor({ text, name = '' }: Source) {
    this.outline = new Outline(text);
    const lines = this.outline.hasSeveralDocuments || JSON_LINES_FILE.test(name);
    this.dialect = { lines, bigint: this.outline.hasBigIntegers, lenient: this.outline.hasExtras };
    // A blank in place of a pasted byte-order mark keeps every offset.
    const json = text.replace(/^\ufeff/, ' ');
    const value = getJson(json, '$', { ...this.dialect, maxKeptBytes: MAX_KEPT_BYTES });
    this.root = { value, id: lines ? ALL_DOCUMENTS : ALL_DOCUMENTS + 1 };
  }

  childOf({ value, id }: Item, key: Key): Item {
    return {
      value: (value as Container)[key],
      id: id === undefined ? undefined : this.outline.childOf(id, key),
    };
  }

  itemAt(keys: readonly Key[], start: Item = this.root): Item {
    return keys.reduce((item: Item, key) => this.childOf(item, key), start);
  }
}
