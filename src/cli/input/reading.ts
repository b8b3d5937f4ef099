// How a command wants its input read: what to keep of each document, and what may stream.
import { jsonSettingsOf } from '../../json/options.js';
import { listOf, Reach } from '../../json/reach.js';
import { Sieve } from '../../json/sieve/sieve.js';
import { tableOf } from '../../json/sieve/table.js';

export interface InputOptions {
  /** Refuse comments, trailing commas, NaN and Infinity. */
  readonly strict?: boolean | undefined;
  readonly verbatim?: boolean | undefined;
  readonly slurp?: boolean | undefined;
  readonly skipInvalid?: boolean | undefined;
}

/** Which container of a large document is given out in parts. */
export interface Streaming {
  /** How many keys lead to it. The command's paths read nothing else on the way. */
  readonly depth: number;
  /** Whether the element with this index is wanted. Without it, all are. */
  readonly wants?: ((index: number) => boolean) | undefined;
  /** Any container at this depth or below is taken apart, from a smaller size on. The rest comes last, as a document. */
  readonly anywhere?: boolean;
}

export interface Reading {
  /** What is kept of the input, as a list of documents. Without it, everything is. */
  readonly documents?: Reach | undefined;
  readonly streaming?: Streaming | undefined;
  /** The command refuses --skip-invalid, so no message may suggest it. */
  readonly cannotSkip?: boolean;
}

export function whole(): Reach {
  return Object.assign(new Reach(), { isWhole: true });
}

/** Reads everything, but has the sieve follow each container, so that any of them can be taken apart. */
export function followingAll(reach = new Reach()): Reach {
  reach.isWhole = false;
  reach.readsLeaves = true;
  return reach.everyChild(reach);
}

const tables = new WeakMap<Reach, Int32Array>();
const EVERYTHING = listOf(whole());

function tableFor(documents: Reach): Int32Array {
  documents.isOuter = true;
  const options = { keepsAllKeys: true, keepsAllIndexes: true, keysRecords: 'by-line' } as const;
  // A path may be too complex for a table of its own.
  const table = tables.get(documents) ?? tableOf(documents, options) ?? tableFor(EVERYTHING);
  tables.set(documents, table);
  return table;
}

/** A sieve whose records are the documents, each after the number of its first line. */
export function documentSieve({ strict }: InputOptions, documents = EVERYTHING): Sieve {
  return new Sieve(tableFor(documents), jsonSettingsOf({ lines: true, lenient: !strict }));
}
