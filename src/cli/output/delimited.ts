// CSV and TSV, in which a string stays text when a spreadsheet opens it.
import { inSlices } from '../json/write.js';
import { escaped } from '../terminal-text.js';
import type { CellLayout, Printer, PrintOptions, Row } from './printer.js';
import { cellText, Sheet } from './sheet.js';
import type { Stream } from './stream.js';

/** A spreadsheet may drop blanks, and in TSV quotes, before it looks for a formula. */
export const FORMULA = /^(?:[\t\r]|[\s"]*[=+\-@＝＋－＠])/;
const NEGATIVE_NUMBER = /^-\d+(?:\.\d+)?$/;

/** By UTF-16 unit, once it has been met: 1 if it cannot start a formula, and 2 if it can. */
const formulaStarts = new Uint8Array(2 ** 16);

/** Decodes one character of UTF-8. None of four bytes starts a formula. */
function mayStartFormula(bytes: Uint8Array, at: number): boolean {
  const first = bytes[at] as number;
  if (first >= 0xf0) return false;
  let unit = first;
  if (first >= 0x80) unit = ((first & 31) << 6) | ((bytes[at + 1] as number) & 63);
  if (first >= 0xe0) unit = (unit << 6) | ((bytes[at + 2] as number) & 63);
  formulaStarts[unit] ||= FORMULA.test(`${String.fromCharCode(unit)}=`) ? 2 : 1;
  return formulaStarts[unit] === 2;
}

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

  /** The same rules for cells that are copied as bytes, which works only with a delimiter of one byte. */
  layout(names: readonly string[], begin: () => void): CellLayout | undefined {
    const { delimiter, needsQuotes } = this.dialect;
    if (this.stdout.terminal || Buffer.byteLength(delimiter) > 1) return undefined;
    const sheet = {
      needsQuotes: new Uint8Array(256).map((_, byte) => +needsQuotes(String.fromCharCode(byte))),
      mayStartFormula: this.options.escape === false ? () => false : mayStartFormula,
    };
    return { before: names.map((_, at) => (at > 0 ? delimiter : '')), after: '\n', sheet, begin };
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
  function begin(): void {
    if (!hasStarted) writer.start(names);
    hasStarted = true;
  }
  return {
    layout: writer.layout(names, begin),
    print(row) {
      const cells = names.map((name) => writer.textOf((row as Row).get(name)));
      begin();
      writer.row(cells, names.length);
    },
    finish(afterFault) {
      if (!afterFault) begin();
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
