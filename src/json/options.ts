// The options of `stepwalk/json`, checked and with their defaults.
import { HIGHEST_KEPT_BYTES, MAX_KEPT_BYTES } from '../limits/limits.js';

/** The options of `getJson`, `queryJson` and `extractJson`. */
export interface JsonOptions {
  /** The input is documents one after another (JSON Lines), and is read as one array. */
  readonly lines?: boolean | undefined;
  /** An integer beyond the safe range is a bigint, in results and in filters. */
  readonly bigint?: boolean | undefined;
  /** Also read comments, trailing commas, `NaN` and `Infinity`. */
  readonly lenient?: boolean | undefined;
  /** How much of the input may be kept at once. The default fits a heap of 512 MB. */
  readonly maxKeptBytes?: number | undefined;
}

export type JsonSettings = {
  readonly [Name in keyof JsonOptions]-?: NonNullable<JsonOptions[Name]>;
};

export const JSON_RULES = {
  lines: 'boolean',
  bigint: 'boolean',
  lenient: 'boolean',
  maxKeptBytes: 'count',
} as const;

export function jsonSettingsOf(options: JsonOptions): JsonSettings {
  const { lines = false, bigint = false, lenient = false, maxKeptBytes = MAX_KEPT_BYTES } = options;
  return { lines, bigint, lenient, maxKeptBytes: Math.min(maxKeptBytes, HIGHEST_KEPT_BYTES) };
}
