// The table of output formats. A new one is an entry here, with its printer in a file beside this.
import { InputError } from '../errors.js';
import { csv, delimited, TSV } from './delimited.js';
import { afterFilenames, withFileColumn } from './filenames.js';
import { jsonArray, jsonLines, pathLines } from './json.js';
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
  csv: {
    isSheet: true,
    printer: (stdout, options) => delimited(stdout, csv(options.delimiter), options),
  },
  tsv: { isSheet: true, printer: (stdout, options) => delimited(stdout, TSV, options) },
  // Its widths of characters are slow to load.
  table: {
    isSheet: true,
    printer: async (stdout, options) => (await import('./table.js')).table(stdout, options),
  },
  // `flatten` makes this printer itself, since it needs flat keys and that command's flags.
  env: {
    isSheet: false,
    printer() {
      throw new InputError(
        '--format env is for flatten; pipe JSON into stepwalk flatten --format env',
      );
    },
  },
} satisfies Record<string, Format>;

export interface OutputOptions extends PrintOptions {
  readonly format?: keyof typeof FORMATS;
}

const formatOf = ({ format = 'jsonl' }: OutputOptions): Format => FORMATS[format];

export function isSheet(options: OutputOptions): boolean {
  return formatOf(options).isSheet;
}

export async function printerFor(stdout: Stream, options: OutputOptions): Promise<Printer> {
  const { isSheet, printer } = formatOf(options);
  const { withFilename, format, columns } = options;
  if (!withFilename) return printer(stdout, options);
  if (!format && !columns) return afterFilenames(stdout, jsonLines(stdout, options));
  const named = { ...options, columns: columns && ['file', ...columns] };
  return withFileColumn(await printer(stdout, named), isSheet);
}

/** For results that are rows of a path and a value. With no format, a tab stands between them. */
export async function pathPrinterFor(stdout: Stream, options: OutputOptions): Promise<Printer> {
  if (options.format) return printerFor(stdout, { ...options, columns: ['path', 'value'] });
  const lines = pathLines(stdout, options);
  return options.withFilename ? afterFilenames(stdout, lines) : lines;
}
