// The options of `stepwalk/json`, checked and with their defaults.
import { HIGHEST_KEPT_BYTES, MAX_KEPT_BYTES } from '../limits/limits.js';

/** The options of `getJson`, `queryJson` and `extractJson`. */
export interface JsonOptions {
  /** The input is documents one after another (JSON Lines), and is read as one array. */
  readonly lines?: boolean | undefined;
  /** The input is server-sent events. The `data` of each is a document, and they are read as one array. */
  readonly events?: boolean | undefined;
  /** The text may end early, and is read as if its open strings and containers were closed. */
  readonly partial?: boolean | undefined;
  /** An integer beyond the safe range is a bigint, in results and in filters. */
  readonly bigint?: boolean | undefined;
  /** Also read comments, trailing commas, `NaN` and `Infinity`. */
  readonly lenient?: boolean | undefined;
  /** How much of the input may be kept at once. The default fits a heap of 512 MB. */
  readonly maxKeptBytes?: number | undefined;
}

/** What the reader needs. `events` and `partial` are stages in front of it. */
export type JsonSettings = {
  readonly [Name in Exclude<keyof JsonOptions, 'events' | 'partial'>]-?: NonNullable<
    JsonOptions[Name]
  >;
};

export const STREAM_RULES = {
  lines: 'boolean',
  events: 'boolean',
  bigint: 'boolean',
  lenient: 'boolean',
  maxKeptBytes: 'count',
} as const;
export const JSON_RULES = { ...STREAM_RULES, partial: 'boolean' } as const;

export function jsonSettingsOf(options: JsonOptions): JsonSettings {
  const lines = Boolean(options.lines || options.events);
  const { bigint = false, lenient = false, maxKeptBytes = MAX_KEPT_BYTES } = options;
  return { lines, bigint, lenient, maxKeptBytes: Math.min(maxKeptBytes, HIGHEST_KEPT_BYTES) };
}
