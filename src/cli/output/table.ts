// A table for people, aligned by the columns that each character takes in a terminal.
import stringWidth from 'string-width';
import { isNumber } from '../../json/exact-numbers.js';
import { inSlices } from '../json/write.js';
import { terminalLine } from '../terminal-text.js';
import type { Printer, PrintOptions } from './printer.js';
import { cellText, Sheet } from './sheet.js';
import type { Stream } from './stream.js';

const GAP = 2;
/** A wider cell overflows, so that one long value does not pad every row. */
const MAX_WIDTH = 120;
/** Measuring is slow, and text this long overflows whatever it holds. */
const MAX_MEASURED = 20 * MAX_WIDTH;

const widthOf = (text: string) =>
  text.length > MAX_MEASURED ? text.length : stringWidth(terminalLine(text));

/** No column is narrowed beyond this to fit a terminal. */
const LEAST_WIDTH = 4;

/** Narrows the widest columns until all fit. Columns of numbers stay, as a cut number misleads. */
function narrow(
  widths: number[],
  textual: Iterable<number>,
  available: number,
  least: number,
): void {
  let excess = widths.reduce((sum, width) => sum + width + GAP, -GAP) - available;
  for (let most = MAX_WIDTH; most >= least && excess > 0; most--) {
    for (const column of textual) {
      if (excess === 0 || (widths[column] as number) <= most) continue;
      widths[column] = most;
      excess--;
    }
  }
}

/** The start of a text that is too wide, with `…` in place of the rest. */
function cutTo(width: number, text: string): string {
  if (widthOf(text) <= width) return text;
  let start = '';
  for (const { segment } of new Intl.Segmenter().segment(text.slice(0, MAX_MEASURED))) {
    if (widthOf(start + segment) >= width) break;
    start += segment;
  }
  return `${start}…`;
}

export function table(stdout: Stream, { header }: PrintOptions): Printer {
  const available = stdout.columns();
  const widths: number[] = [];
  /** Columns with something other than numbers, which are aligned to the left. */
  const textual = new Set<number>();

  function fitted(text: string, column: number): string {
    widths[column] = Math.max(widths[column] ?? 1, Math.min(widthOf(text), MAX_WIDTH));
    return text;
  }

  function writeRow(cells: readonly (string | undefined)[], paint = (text: string) => text): void {
    // Padding is written only when text follows it, so that no line ends in spaces.
    let spaces = 0;
    for (const [column, width] of widths.entries()) {
      const whole = cells[column] ?? '';
      const text = available && textual.has(column) ? cutTo(width, whole) : whole;
      const padding = Math.max(0, width - widthOf(text));
      const before = textual.has(column) ? 0 : padding;
      spaces += before;
      if (text) {
        stdout.write(' '.repeat(spaces));
        inSlices(text, (slice) => stdout.write(paint(terminalLine(slice))));
        spaces = 0;
      }
      spaces += padding - before + GAP;
    }
    stdout.write('\n');
  }

  const sheet = new Sheet((value, column) => {
    if (value !== undefined && value !== null && !isNumber(value)) textual.add(column);
    return fitted(typeof value === 'string' ? value : cellText(value, stdout), column);
  });

  return {
    print: (result) => sheet.add(result),
    finish() {
      if (sheet.rows.length === 0 || sheet.columns.size === 0) return;
      const names =
        header === false ? [] : [...sheet.columns].map(([name, at]) => fitted(name, at));
      if (available && sheet.columns.get('path') === 0) {
        // Paths differ at their ends, so the other columns give way first.
        narrow(
          widths,
          [...textual].filter((column) => column > 0),
          available,
          2 * LEAST_WIDTH,
        );
      }
      if (available) narrow(widths, textual, available, LEAST_WIDTH);
      if (header !== false) {
        writeRow(names, (name) => stdout.paint('heading', name));
        writeRow(widths.map((width) => '-'.repeat(width)));
      }
      for (const row of sheet.rows) writeRow(row);
    },
  };
}
