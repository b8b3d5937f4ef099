// CSV and TSV, in which a string stays text when a spreadsheet opens it.
import { inSlices } from '../json/write.js';
import { escaped } from '../terminal-text.js';
import type { Printer, PrintOptions, Row } from './printer.js';
import { cellText, Sheet } from './sheet.js';
import type { Stream } from './stream.js';

/** A spreadsheet may drop blanks, and in TSV quotes, before it looks for a formula. */
export const FORMULA = /^(?:[\t\r]|[\s"]*[=+\-@＝＋－＠])/;
const NEGATIVE_NUMBER = /^-\d+(?:\.\d+)?$/;

interface Dialect {
  readonly delimiter: string;
  needsQuotes(text: string): boolean;
  escape(text: string): string;
  /** What stands for a row whose only cell is empty. */
  readonly emptyRow: string;
}

export const csv = (delimiter = ','): Dialect => ({
  delimiter,
  // Some regions' spreadsheets split on semicolons.
  needsQuotes: (text) => /[",;\t\r\n]/.test(text) || text.includes(delimiter),
  escape: (text) => text.replaceAll('"', '""'),
  // Programs that read CSV skip a blank line.
  emptyRow: '""',
});

export const TSV: Dialect = {
  delimiter: '\t',
  needsQuotes: () => false,
  escape: (text) =>
    text.replace(/[\\\t\r\n]/g, (found) => (found === '\\' ? '\\\\' : escaped(found))),
  emptyRow: '',
};

class RowWriter {
  constructor(
    private readonly stdout: Stream,
    private readonly dialect: Dialect,
    private readonly options: PrintOptions,
  ) {}

  /** A cell's text, with `'` before a string that a spreadsheet would run as a formula. */
  readonly textOf = (value: unknown): string => {
    if (typeof value !== 'string') return cellText(value, this.stdout);
    const isInert = !FORMULA.test(value) || NEGATIVE_NUMBER.test(value);
    return isInert || this.options.escape === false ? value : `'${value}`;
  };

  start(names: readonly string[]): void {
    if (this.options.bom) this.stdout.write('\ufeff');
    if (this.options.header !== false) this.row(names.map(this.textOf), names.length);
  }

  row(cells: readonly (string | undefined)[], width: number): void {
    const { stdout, dialect } = this;
    for (let column = 0; column < width; column++) {
      if (column > 0) stdout.write(dialect.delimiter);
      const text = cells[column];
      if (text) this.cell(text);
      else if (width === 1) stdout.write(dialect.emptyRow);
    }
    stdout.write('\n');
  }

  /** Escaping a huge cell at once takes many times its size. */
  private cell(text: string): void {
    const { stdout, dialect } = this;
    const quote = dialect.needsQuotes(text) ? '"' : '';
    stdout.write(quote);
    inSlices(text, (slice) => stdout.writeText(dialect.escape(slice)));
    stdout.write(quote);
  }
}

function streamedSheet(writer: RowWriter, names: readonly string[]): Printer {
  let hasStarted = false;
  return {
    print(row) {
      const cells = names.map((name) => writer.textOf((row as Row).get(name)));
      if (!hasStarted) writer.start(names);
      hasStarted = true;
      writer.row(cells, names.length);
    },
    finish(afterFault) {
      if (!hasStarted && !afterFault) writer.start(names);
    },
  };
}

function heldSheet(writer: RowWriter): Printer {
  const sheet = new Sheet(writer.textOf);
  return {
    print: (result) => sheet.add(result),
    finish() {
      const { columns, rows } = sheet;
      if (rows.length === 0 || columns.size === 0) return;
      writer.start([...columns.keys()]);
      for (const row of rows) writer.row(row, columns.size);
    },
  };
}

/** Without `columns`, the rows are held until the last has shown what columns there are. */
export function delimited(stdout: Stream, dialect: Dialect, options: PrintOptions): Printer {
  const writer = new RowWriter(stdout, dialect, options);
  return options.columns ? streamedSheet(writer, options.columns) : heldSheet(writer);
}
