// CSV and TSV, in which a string stays text when a spreadsheet opens it.
import { inSlices } from '../json/write.js';
import { escaped } from '../printable.js';
import type { Row } from '../selector.js';
import type { Printer } from './printer.js';
import { cellText, Sheet } from './sheet.js';
import { stdout } from './stream.js';

/** A spreadsheet may drop blanks, and in TSV quotes, before it looks for a formula. */
const FORMULA = /^(?:[\t\r]|[\s"]*[=+\-@＝＋－＠])/;
const NEGATIVE_NUMBER = /^-\d+(?:\.\d+)?$/;

const DIALECTS = {
  csv: {
    delimiter: ',',
    // Some regions' spreadsheets split on semicolons.
    needsQuotes: (text: string) => /[",;\t\r\n]/.test(text),
    escape: (text: string) => text.replaceAll('"', '""'),
    // Readers skip a blank line.
    emptyRow: '""',
  },
  tsv: {
    delimiter: '\t',
    needsQuotes: () => false,
    escape: (text: string) =>
      text.replace(/[\\\t\r\n]/g, (found) => (found === '\\' ? '\\\\' : escaped(found))),
    emptyRow: '',
  },
};

type Format = keyof typeof DIALECTS;

function guarded(value: unknown): string {
  if (typeof value !== 'string') return cellText(value);
  return FORMULA.test(value) && !NEGATIVE_NUMBER.test(value) ? `'${value}` : value;
}

/** Escaping a huge cell at once takes many times its size. */
function writeCell(text: string, format: Format): void {
  const dialect = DIALECTS[format];
  const quote = dialect.needsQuotes(text) ? '"' : '';
  stdout.write(quote);
  inSlices(text, (slice) => stdout.writeText(dialect.escape(slice)));
  stdout.write(quote);
}

function writeRow(width: number, cellAt: (column: number) => string, format: Format): void {
  const { delimiter, emptyRow } = DIALECTS[format];
  for (let column = 0; column < width; column++) {
    if (column > 0) stdout.write(delimiter);
    const text = cellAt(column);
    if (text) writeCell(text, format);
    else if (width === 1) stdout.write(emptyRow);
  }
  stdout.write('\n');
}

function writeHeader(names: readonly string[], format: Format): void {
  writeRow(names.length, (column) => guarded(names[column]), format);
}

export function streamedSheet(format: Format, names: readonly string[]): Printer {
  let hasHeader = false;
  return {
    print(row) {
      const cells = names.map((name) => guarded((row as Row).get(name)));
      if (!hasHeader) writeHeader(names, format);
      hasHeader = true;
      writeRow(names.length, (column) => cells[column] as string, format);
    },
    finish(afterFault) {
      if (!hasHeader && !afterFault) writeHeader(names, format);
    },
  };
}

export function heldSheet(format: Format): Printer {
  const sheet = new Sheet(guarded);
  return {
    print: (result) => sheet.add(result),
    finish() {
      const { columns, rows } = sheet;
      if (rows.length === 0 || columns.size === 0) return;
      writeHeader([...columns.keys()], format);
      for (const row of rows) writeRow(columns.size, (column) => row[column] ?? '', format);
    },
  };
}
