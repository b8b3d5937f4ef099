// Lets `unflatten` read CSV and TSV as well as JSON.
import type { Source } from '../input/documents.js';
import { firstCharacters, peek } from '../input/files.js';
import type { Invocation } from '../invocation.js';
import type { FlatRow, TableOptions } from './flat-rows.js';

/** How JSON starts, and what is more likely an error page than a header. A flat key may start `[0]` or `['`. */
// biome-ignore lint/suspicious/noControlCharactersInRegex: a JSON text sequence starts with one
const JSON_START = /^(?:[{<`\x1e]|\[(?!\d+\]|')|\/[/*]|$)/;

function* batchesOf(rows: Iterable<FlatRow>, name: string) {
  const facts = { name, values: 0, isOrdinary: false };
  for (const { line, value } of rows) yield { values: [value], places: [line], facts };
}

export function tablesToo(run: Invocation, options: TableOptions): Source['otherwise'] {
  return async (bytes, name) => {
    const shows = (start: Buffer) => /^\{|^.{12}|\n/.test(firstCharacters(start));
    const [start, all] = await peek(bytes, (first) => shows(first) || first.length > 2 ** 20);
    if (JSON_START.test(firstCharacters(start))) return all;
    const { flatRows } = await import('./flat-rows.js');
    return batchesOf(await flatRows(run, all, name, options), name);
  };
}
