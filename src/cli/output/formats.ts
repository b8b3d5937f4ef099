// The table of output formats. A new one is an entry here, with its printer in a file beside this.
import { CSV, delimited, TSV } from './delimited.js';
import { jsonArray, jsonLines } from './json.js';
import type { Printer, PrintOptions } from './printer.js';
import type { Stream } from './stream.js';

interface Format {
  /** Whether it has rows and columns, so that an array gives a row for each element. */
  readonly isSheet: boolean;
  printer(stdout: Stream, options: PrintOptions): Printer | Promise<Printer>;
}

export const FORMATS = {
  jsonl: { isSheet: false, printer: jsonLines },
  json: { isSheet: false, printer: jsonArray },
  csv: { isSheet: true, printer: (stdout, { columns }) => delimited(stdout, CSV, columns) },
  tsv: { isSheet: true, printer: (stdout, { columns }) => delimited(stdout, TSV, columns) },
  // Its widths of characters are slow to load.
  table: { isSheet: true, printer: async (stdout) => (await import('./table.js')).table(stdout) },
} satisfies Record<string, Format>;

export interface OutputOptions extends PrintOptions {
  readonly format?: keyof typeof FORMATS;
}

const formatOf = ({ format = 'jsonl' }: OutputOptions): Format => FORMATS[format];

export function isSheet(options: OutputOptions): boolean {
  return formatOf(options).isSheet;
}

export async function printerFor(stdout: Stream, options: OutputOptions): Promise<Printer> {
  return formatOf(options).printer(stdout, options);
}
