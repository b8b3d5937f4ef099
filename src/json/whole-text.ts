// Parses the part of a whole JSON text that a path or a spec can reach.

import { checkKeptBytes, checkKeptValues } from '../limits/kept-json.js';
import { BYTES_PER_KEPT_VALUE, MAX_KEPT_BYTES } from '../limits/limits.js';
import { describe } from '../model/describe.js';
import { tagOf } from '../model/kinds.js';
import { checkOptions } from '../options.js';
import { joined } from './bytes.js';
import { FRAME, FRAME_SIZE, FRAMES, KEPT, KEY_MAY_REPEAT, WINDOW_SIZE } from './core/layout.js';
import { Events } from './events.js';
import type { JsonOptions, JsonSettings } from './options.js';
import { JSON_RULES, jsonSettingsOf } from './options.js';
import { parseKept, policyOf } from './parse-kept.js';
import { finished } from './partial.js';
import { listOf, Reach } from './reach.js';
import { Input } from './sieve/input.js';
import { Sieve } from './sieve/sieve.js';
import { tableOf } from './sieve/table.js';

/** JSON as text, or as bytes in UTF-8 or UTF-16. */
export type Json = string | Uint8Array | ArrayBuffer;

/** Whatever a text of this size holds, it can be parsed whole within the limit on what is kept. */
const SAFE_TO_PARSE = MAX_KEPT_BYTES / (1 + BYTES_PER_KEPT_VALUE / 2);

/** Below this size, parsing everything is faster than starting the sieve. */
const LEAST_SIEVED = 8000;
/** Text that nests deeper than this stays with the sieve, which enforces the limit on depth. */
const USUAL_FRAMES = FRAMES + 64 * FRAME_SIZE;
/** A string with more UTF-8 than this is in another script, and takes as long to encode as to parse. */
const MOST_BYTES_PER_UNIT = 1.1;

let strictDecoder: InstanceType<typeof TextDecoder> | undefined;
/** No user's code runs while a text is sieved, so every call can collect in the same space. */
let spaceToKeep: Uint8Array | undefined;
let tableToFinish: Int32Array | undefined;

/** Any realm's typed array or buffer as bytes; `undefined` for what is neither that nor a string. */
export function chunkOf(json: unknown): string | Uint8Array | undefined {
  if (typeof json === 'string' || json instanceof Uint8Array) return json;
  if (ArrayBuffer.isView(json))
    return new Uint8Array(json.buffer, json.byteOffset, json.byteLength);
  return tagOf(json).endsWith('ArrayBuffer') ? new Uint8Array(json as ArrayBuffer) : undefined;
}

/** The Reach of the input as a list of documents, given that of the root. */
export function documentsOf(root: Reach, lines: boolean): Reach {
  return lines ? root : listOf(root);
}

/** The table for a path that is too complex for one of its own. */
export function tableOfEverything(): Int32Array {
  const documents = new Reach();
  documents.isWhole = true;
  return tableOf(documents, {}) as Int32Array;
}

/** What a path or a spec reads. Its tables are made when first needed. */
export class Tables {
  readonly #root: Reach;
  readonly #tables: Int32Array[] = [];

  constructor(
    root: Reach,
    private readonly keepsAllIndexes = false,
  ) {
    this.#root = root;
  }

  table(lines: boolean, keepsAllKeys: boolean): Int32Array {
    const variant = 2 * Number(lines) + Number(keepsAllKeys);
    const options = { keepsAllKeys, keepsAllIndexes: this.keepsAllIndexes };
    this.#tables[variant] ??=
      tableOf(documentsOf(this.#root, lines), options) ?? tableOfEverything();
    return this.#tables[variant];
  }
}

/** Gives `undefined` for anything that is wrong with the text. The sieve then finds it and says what. */
function parseWhole(json: string | Uint8Array): unknown {
  try {
    if (typeof json === 'string') return JSON.parse(json);
    // Where there is no TextDecoder, this throws, and the sieve checks the bytes.
    strictDecoder ??= new TextDecoder('utf-8', { fatal: true });
    return JSON.parse(strictDecoder.decode(json));
  } catch {
    return undefined;
  }
}

/** Shares of the whole text. */
interface Progress {
  readonly kept: number;
  readonly read: number;
}

/**
 * Whether, at the last window's rate, so much will be kept that parsing everything is faster. The sieve
 * costs little beside decoding many bytes, so it waits for more evidence there.
 */
function keepsMost(before: Progress, now: Progress, json: string | Uint8Array): boolean {
  const rate = (now.kept - before.kept) / (now.read - before.read);
  const expected = now.kept + rate * (1 - now.read);
  const isCheap = typeof json !== 'string' && json.length > 2 * WINDOW_SIZE;
  return (
    now.read < 1 && (isCheap ? now.kept > 0.2 && expected > 0.7 : now.kept > 0.02 && expected > 0.4)
  );
}

export function keptPart(input: Json, tables: Tables, options?: JsonOptions): unknown {
  const json = chunkOf(input);
  if (json === undefined) {
    throw new TypeError(
      `JSON is a string, a Uint8Array or an ArrayBuffer, not ${describe(input)}; query takes parsed data, and streamJson a stream`,
    );
  }
  if (options !== undefined) checkOptions(options, JSON_RULES);
  if (options?.events || options?.partial) return keptAfterStage(json, tables, options);
  const parsesAlike = !(options?.lines || options?.bigint) && options?.maxKeptBytes === undefined;
  const isSmall = parsesAlike && json.length < LEAST_SIEVED;
  const whole = isSmall ? parseWhole(json) : undefined;
  if (whole !== undefined) return whole;
  const mayParseWhole = parsesAlike && !isSmall && json.length <= SAFE_TO_PARSE;
  return sift(json, tables, jsonSettingsOf(options ?? {}), mayParseWhole, false);
}

/** Makes ordinary JSON of events or of an unfinished text, and reads that. */
function keptAfterStage(json: string | Uint8Array, tables: Tables, options: JsonOptions): unknown {
  const { events, partial, ...others } = options;
  if (events && partial) throw new TypeError('The options events and partial exclude each other');
  // The whole text is in memory already, so a stage may hold any part of it.
  const settings = { ...jsonSettingsOf(options), maxKeptBytes: Infinity };
  if (events) {
    const documents = joined([...new Events(settings).read(json, true)]);
    return keptPart(documents, tables, { ...others, lines: true });
  }
  tableToFinish ??= tableOfEverything();
  const text = finished(json, new Sieve(tableToFinish, settings), settings.lenient);
  if (settings.lines) return keptPart(`[${text}]`, tables, { ...others, lines: false });
  return text ? keptPart(text, tables, others) : undefined;
}

function sift(
  json: string | Uint8Array,
  tables: Tables,
  settings: JsonSettings,
  mayParseWhole: boolean,
  keepsAllKeys: boolean,
): unknown {
  spaceToKeep ??= new Uint8Array(2 ** 20);
  const sieve = new Sieve(tables.table(settings.lines, keepsAllKeys), settings, spaceToKeep);
  let before: Progress = { kept: 0, read: 0 };
  // A short first window shows early whether sieving is worth it.
  const firstSize = mayParseWhole ? json.length >> 3 : undefined;
  for (const read of new Input(sieve).write(json, true, firstSize)) {
    if (sieve.register(KEY_MAY_REPEAT)) break;
    checkKeptBytes(sieve.register(KEPT), settings.maxKeptBytes);
    const now = { kept: sieve.register(KEPT) / json.length, read };
    const isWide = read < 1 && sieve.offset > MOST_BYTES_PER_UNIT * read * json.length;
    const handsOver = (typeof json === 'string' && isWide) || keepsMost(before, now, json);
    if (mayParseWhole && sieve.register(FRAME) < USUAL_FRAMES && handsOver) {
      const whole = parseWhole(json);
      return whole === undefined ? sift(json, tables, settings, false, keepsAllKeys) : whole;
    }
    before = now;
  }
  if (sieve.register(KEY_MAY_REPEAT)) return sift(json, tables, settings, mayParseWhole, true);
  checkKeptValues(sieve.keptUpTo(KEPT), settings.maxKeptBytes, false);
  return parseKept(sieve.keptUpTo(KEPT), policyOf(settings), settings.lines ? '[]' : '');
}
