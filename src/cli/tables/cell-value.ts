// The value that a cell of a table stands for, with one style of numbers for the whole file.

import { exactNumber, verbatimNumber } from '../../json/exact-numbers.js';
import { documentIn } from '../input/reader.js';
import { FORMULA } from '../output/delimited.js';
import type { Warn } from './dialect.js';
import type { Row } from './table.js';

export type DecimalMark = 'point' | 'comma';

const TRUE = /^(?:true|wahr|vrai|verdadero|verdadeiro|vero|waar)$/i;
const FALSE = /^(?:false|falsch|faux|falso|onwaar)$/i;
const JSON_NUMBER = /^-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?$/;
const WITH_POINT = /^-?(?:0|[1-9]\d*)\.\d+(?:e[+-]\d+)?$/i;
/** A point or a blank may stand between its thousands. */
const WITH_COMMA = /^-?(?:0|[1-9]\d*|[1-9]\d{0,2}(?:[. \xa0\u202f]\d{3})+),\d+(?:e[+-]?\d+)?$/i;
/** More groups than this may be an IP address. */
const WITH_THOUSANDS = /^-?[1-9]\d{0,2}(?:\.\d{3}){1,2}$/;
/** The mark may stand before decimals or between thousands. */
const EITHER_WAY = /^-?[1-9]\d{0,2}[.,]\d{3}$/;

/** The mark that most numbers in a file of semicolons show. */
export function decimalMarkOf(rows: readonly Row[], warn: Warn): DecimalMark {
  const seen = (pattern: RegExp) => {
    const row = rows.find(({ cells }) => cells.some((cell) => pattern.test(cell)));
    const isSure = (cell: string) => pattern.test(cell) && !EITHER_WAY.test(cell);
    const votes = rows.reduce((sum, { cells }) => sum + cells.filter(isSure).length, 0);
    return { votes, line: row?.line, cell: row?.cells.find((cell) => pattern.test(cell)) };
  };
  const [point, comma] = [seen(WITH_POINT), seen(WITH_COMMA)];
  const mark = comma.votes > point.votes || (comma.cell && !point.cell) ? 'comma' : 'point';
  const [chosen, other] = mark === 'comma' ? [comma, point] : [point, comma];
  const { line, cell } = other.cell || chosen.votes > 0 ? other : chosen;
  if (line && cell) {
    const value = cellValue(cell, mark);
    const reading = `'${cell}' was read as ${typeof value === 'string' ? 'text' : value}`;
    warn(line, `${reading}, with a ${mark} before decimals; --decimal-mark point or comma decides`);
  }
  return mark;
}

/** The text of a cell that has the apostrophe which keeps a spreadsheet from running it. */
export const guardedText = (cell: string) =>
  cell.startsWith("'") && FORMULA.test(cell.slice(1)) ? cell.slice(1) : undefined;

/** Spreadsheets write booleans in their user's language. */
export function booleanIn(cell: string): boolean | undefined {
  return TRUE.test(cell) || FALSE.test(cell) ? TRUE.test(cell) : undefined;
}

/** A number with a decimal comma as JSON spells it, and any other text as it is. */
export const withDecimalPoint = (cell: string) =>
  WITH_COMMA.test(cell) ? cell.replace(/[.\s]/g, '').replace(',', '.') : cell;

/** The cell as JSON would spell it, if it is a number. */
function numberIn(cell: string, mark: DecimalMark): string | undefined {
  if (mark === 'comma' && WITH_COMMA.test(cell)) return withDecimalPoint(cell);
  if (mark === 'comma' && WITH_THOUSANDS.test(cell)) return cell.replaceAll('.', '');
  return JSON_NUMBER.test(cell) && (mark === 'point' || !cell.includes('.')) ? cell : undefined;
}

export function cellValue(cell: string, mark: DecimalMark, verbatim?: boolean): unknown {
  const number = numberIn(cell, mark);
  if (number && verbatim) return verbatimNumber(number);
  // Programs write an exponent with its sign, so 26E9 is a code.
  if (number && !/e\d/i.test(number)) return exactNumber(number);
  // Only in capitals are words such as FAUX a spreadsheet's booleans.
  const isWord = /^(?:true|false)$/i.test(cell) || cell === cell.toUpperCase();
  if (isWord && booleanIn(cell) !== undefined) return booleanIn(cell);
  if (cell === 'null') return null;
  const nested = /^[[{]/.test(cell) ? documentIn(cell, { strict: true, verbatim }) : undefined;
  return nested?.value ?? guardedText(cell) ?? cell;
}
