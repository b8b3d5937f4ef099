// Parses the part of a whole JSON text that a path or a spec can reach.

import { checkKeptBytes } from '../limits/kept-json.js';
import { BYTES_PER_KEPT_VALUE, MAX_KEPT_BYTES } from '../limits/limits.js';
import { describe } from '../model/describe.js';
import { tagOf } from '../model/kinds.js';
import { checkOptions } from '../options.js';
import { KEPT, KEY_MAY_REPEAT } from './core/layout.js';
import { Input } from './input.js';
import type { JsonOptions } from './options.js';
import { JSON_RULES, jsonSettingsOf } from './options.js';
import { parseKept } from './parse-kept.js';
import { Reach } from './reach.js';
import { Sieve } from './sieve.js';
import { tableOf } from './table.js';

/** JSON as text, or as bytes in UTF-8 or UTF-16. */
export type Json = string | Uint8Array | ArrayBuffer;

/** Whatever a text of this size holds, it can be parsed whole within the limit on what is kept. */
const SAFE_TO_PARSE = MAX_KEPT_BYTES / (1 + BYTES_PER_KEPT_VALUE / 2);

const strictDecoder = /* @__PURE__ */ new TextDecoder('utf-8', { fatal: true });
/** No user's code runs while a text is sieved, so every call can collect in the same space. */
let spaceToKeep: Uint8Array | undefined;

/** Any realm's typed array or buffer as bytes; `undefined` for what is neither that nor a string. */
export function chunkOf(json: unknown): string | Uint8Array | undefined {
  if (typeof json === 'string' || json instanceof Uint8Array) return json;
  if (ArrayBuffer.isView(json))
    return new Uint8Array(json.buffer, json.byteOffset, json.byteLength);
  return tagOf(json).endsWith('ArrayBuffer') ? new Uint8Array(json as ArrayBuffer) : undefined;
}

/** The Reach of the input as a list of documents, given that of the root. */
export function documentsOf(root: Reach, lines: boolean): Reach {
  if (lines) return root;
  const documents = new Reach();
  documents.everyChild(root);
  return documents;
}

/** The table for a path that is too complex for one of its own. */
export function tableOfEverything(): Int32Array {
  const documents = new Reach();
  documents.isWhole = true;
  return tableOf(documents, {}) as Int32Array;
}

/** What a path or a spec reads. Its tables are made when first needed. */
export class Interest {
  private readonly tables: Int32Array[] = [];

  /** Below `leastSieved` bytes, parsing everything is faster than setting the sieve up. */
  constructor(
    private readonly add: (root: Reach) => void,
    readonly leastSieved: number,
  ) {}

  table(lines: boolean, keepsAllKeys: boolean): Int32Array {
    const variant = 2 * Number(lines) + Number(keepsAllKeys);
    if (!this.tables[variant]) {
      const root = new Reach();
      this.add(root);
      this.tables[variant] =
        tableOf(documentsOf(root, lines), { keepsAllKeys }) ?? tableOfEverything();
    }
    return this.tables[variant];
  }
}

/** Gives `undefined` for anything that is wrong with the text. The sieve then finds it and says what. */
function parseWhole(json: string | Uint8Array): unknown {
  try {
    return JSON.parse(typeof json === 'string' ? json : strictDecoder.decode(json));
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
 * Whether, at the last window's rate, so much will be kept that parsing everything is faster. A string
 * has to be encoded for the sieve and needs no decoding for `JSON.parse`, so it is given up on sooner.
 */
function keepsMost(before: Progress, now: Progress, isString: boolean): boolean {
  const rate = (now.kept - before.kept) / (now.read - before.read);
  const expected = now.kept + rate * (1 - now.read);
  return (
    now.read < 1 &&
    (isString ? now.kept > 0.04 && expected > 0.5 : now.kept > 0.2 && expected > 0.7)
  );
}

export function reachablePart(input: Json, interest: Interest, options: JsonOptions = {}): unknown {
  const json = chunkOf(input);
  if (json === undefined) {
    throw new TypeError(
      `JSON is a string, a Uint8Array or an ArrayBuffer, not ${describe(input)}; query takes parsed data, and streamJson a stream`,
    );
  }
  checkOptions(options, JSON_RULES);
  const settings = jsonSettingsOf(options);
  const { lines, bigint, maxKeptBytes } = settings;
  let mayParseWhole =
    !lines && !bigint && json.length <= SAFE_TO_PARSE && maxKeptBytes >= MAX_KEPT_BYTES;
  const tryWhole = () => {
    const value = mayParseWhole ? parseWhole(json) : undefined;
    mayParseWhole = false;
    return value;
  };

  const sift = (keepsAllKeys: boolean): unknown => {
    spaceToKeep ??= new Uint8Array(2 ** 20);
    const sieve = new Sieve(interest.table(lines, keepsAllKeys), settings, spaceToKeep);
    let before: Progress = { kept: 0, read: 0 };
    for (const read of new Input(sieve).write(json, true)) {
      if (sieve.register(KEY_MAY_REPEAT)) break;
      const now = { kept: sieve.register(KEPT) / json.length, read };
      checkKeptBytes(sieve.register(KEPT), maxKeptBytes);
      const whole = keepsMost(before, now, typeof json === 'string') ? tryWhole() : undefined;
      if (whole !== undefined) return whole;
      before = now;
    }
    return sieve.register(KEY_MAY_REPEAT)
      ? sift(true)
      : parseKept(sieve.takeAll(), settings, lines);
  };

  const whole = json.length < interest.leastSieved ? tryWhole() : undefined;
  return whole === undefined ? sift(false) : whole;
}
