// Parses the part of a whole JSON text that a path or a spec can reach.

import { checkKeptBytes } from '../limits/kept-json.js';
import { BYTES_PER_KEPT_VALUE, DEFAULT_LIMITS, MAX_KEPT_BYTES } from '../limits/limits.js';
import { describe } from '../model/describe.js';
import { tagOf } from '../model/kinds.js';
import { checkOptions } from '../options.js';
import { Input } from './input.js';
import type { JsonOptions } from './options.js';
import { JSON_RULES, jsonSettingsOf } from './options.js';
import { forEachLevel, parseKept } from './parse-kept.js';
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
  const { maxDepth } = DEFAULT_LIMITS;
  try {
    const value: unknown = JSON.parse(typeof json === 'string' ? json : strictDecoder.decode(json));
    if (json.length <= 2 * maxDepth) return value;
    let levels = 0;
    forEachLevel([value], () => levels++);
    return levels > maxDepth + 1 ? undefined : value;
  } catch {
    return undefined;
  }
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

  function sift(keepsAllKeys: boolean): unknown {
    spaceToKeep ??= new Uint8Array(2 ** 20);
    const sieve = new Sieve(interest.table(lines, keepsAllKeys), settings, spaceToKeep);
    const { length } = json as string | Uint8Array;
    for (const share of new Input(sieve).write(json as string | Uint8Array, true)) {
      if (sieve.keyMayRepeat) return sift(true);
      checkKeptBytes(sieve.keptSize, maxKeptBytes);
      // Where most of the text is being kept, sieving only adds to the time that parsing takes.
      const keepsMost = sieve.keptSize > length * Math.max(0.1, 0.7 * share);
      const whole = keepsMost && share < 1 ? tryWhole() : undefined;
      if (whole !== undefined) return whole;
    }
    if (sieve.keyMayRepeat) return sift(true);
    const documents = parseKept(sieve.take(false), settings);
    return lines ? documents : documents[0];
  }

  const whole = json.length < interest.leastSieved ? tryWhole() : undefined;
  return whole === undefined ? sift(false) : whole;
}
