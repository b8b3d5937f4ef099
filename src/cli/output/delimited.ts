// CSV and TSV, in which a string stays text when a spreadsheet opens it.
import { inSlices } from '../json/write.js';
import { escaped } from '../terminal-text.js';
import type { Printer, Row } from './printer.js';
import { cellText, Sheet } from './sheet.js';
import type { Stream } from './stream.js';

/** A spreadsheet may drop blanks, and in TSV quotes, before it looks for a formula. */
const FORMULA = /^(?:[\t\r]|[\s"]*[=+\-@＝＋－＠])/;
const NEGATIVE_NUMBER = /^-\d+(?:\.\d+)?$/;

interface Dialect {
  readonly delimiter: string;
  needsQuotes(text: string): boolean;
  escape(text: string): string;
  /** What stands for a row whose only cell is empty. */
  readonly emptyRow: string;
}

export const CSV: Dialect = {
  delimiter: ',',
  // Some regions' spreadsheets split on semicolons.
  needsQuotes: (text) => /[",;\t\r\n]/.test(text),
  escape: (text) => text.replaceAll('"', '""'),
  // Programs that read CSV skip a blank line.
  emptyRow: '""',
};

export const TSV: Dialect = {
  delimiter: '\t',
  needsQuotes: () => false,
  escape: (text) =>
    text.replace(/[\\\t\r\n]/g, (found) => (found === '\\' ? '\\\\' : escaped(found))),
  emptyRow: '',
};

/** A cell's text, with `'` before a string that a spreadsheet would run as a formula. */
function inertText(value: unknown): string {
  if (typeof value !== 'string') return cellText(value);
  return FORMULA.test(value) && !NEGATIVE_NUMBER.test(value) ? `'${value}` : value;
}

/** Escaping a huge cell at once takes many times its size. */
function writeCell(stdout: Stream, dialect: Dialect, text: string): void {
  const quote = dialect.needsQuotes(text) ? '"' : '';
  stdout.write(quote);
  inSlices(text, (slice) => stdout.writeText(dialect.escape(slice)));
  stdout.write(quote);
}

function writeRow(
  stdout: Stream,
  dialect: Dialect,
  width: number,
  cellAt: (column: number) => string,
): void {
  const { delimiter, emptyRow } = dialect;
  for (let column = 0; column < width; column++) {
    if (column > 0) stdout.write(delimiter);
    const text = cellAt(column);
    if (text) writeCell(stdout, dialect, text);
    else if (width === 1) stdout.write(emptyRow);
  }
  stdout.write('\n');
}

function writeHeader(stdout: Stream, dialect: Dialect, names: readonly string[]): void {
  writeRow(stdout, dialect, names.length, (column) => inertText(names[column]));
}

function streamedSheet(stdout: Stream, dialect: Dialect, names: readonly string[]): Printer {
  let hasHeader = false;
  return {
    print(row) {
      const cells = names.map((name) => inertText((row as Row).get(name)));
      if (!hasHeader) writeHeader(stdout, dialect, names);
      hasHeader = true;
      writeRow(stdout, dialect, names.length, (column) => cells[column] as string);
    },
    finish(afterFault) {
      if (!hasHeader && !afterFault) writeHeader(stdout, dialect, names);
    },
  };
}

function heldSheet(stdout: Stream, dialect: Dialect): Printer {
  const sheet = new Sheet(inertText);
  return {
    print: (result) => sheet.add(result),
    finish() {
      const { columns, rows } = sheet;
      if (rows.length === 0 || columns.size === 0) return;
      writeHeader(stdout, dialect, [...columns.keys()]);
      for (const row of rows)
        writeRow(stdout, dialect, columns.size, (column) => row[column] ?? '');
    },
  };
}

/** Without `columns`, the rows are held until the last has shown what columns there are. */
export function delimited(stdout: Stream, dialect: Dialect, columns?: readonly string[]): Printer {
  return columns ? streamedSheet(stdout, dialect, columns) : heldSheet(stdout, dialect);
}
