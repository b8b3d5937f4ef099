// Whether a value is what a cell expects, allowing for what a spreadsheet does to the cell.

import { isNumber } from '../../json/exact-numbers.js';
import { shortened } from '../../path/print.js';
import { InputError } from '../errors.js';
import { documentIn } from '../input/reader.js';
import { jsonExcerpt } from '../json/write.js';
import { booleanIn, withDecimalPoint } from '../tables/cell-value.js';
import { sameValue } from './same-value.js';

const MAYBE_THOUSANDS = /^-?[1-9]\d{0,2},\d{3}$/;
const ISO_DATE = /^\d{4}-\d\d-\d\d/;
/** Such as 31/01/2024, 31 Jan 2024, or a count of days. */
const SPREADSHEET_DATE = /^(?:\d{1,4}[./ -]\w{1,9}[./ -]\d{1,4}\b|\d{5}(?:[.,]\d+)?$)/;
const SPREADSHEET_EXPONENT = /^-?\d(?:[.,]\d+)?E\+\d\d$/;

/** Line ends, and whether an accent is a character of its own, are the editor's choice. */
const asTyped = (text: string) => text.replace(/\r\n?/g, '\n').normalize();

function meaningOf(text: string): unknown {
  const boolean = booleanIn(text);
  if (boolean !== undefined) return boolean;
  if (/^null$/i.test(text)) return null;
  if (/^(?:NaN|-?Infinity)$/.test(text)) return Number(text);
  return documentIn(withDecimalPoint(text), { strict: true })?.value;
}

export class ExpectedCell {
  /** What anything but a string is compared with; `undefined` if the cell is only text. */
  private readonly meaning: unknown;
  private readonly isAmbiguous: boolean;

  constructor(
    readonly text: string,
    delimiter: string,
    private readonly place: string,
  ) {
    this.meaning = meaningOf(text.trim());
    // Spreadsheets use semicolons where the comma is the decimal mark.
    this.isAmbiguous = delimiter !== ';' && MAYBE_THOUSANDS.test(text.trim());
  }

  get isNull(): boolean {
    return this.meaning === null;
  }

  accepts(found: unknown): boolean {
    if (found === undefined) return this.isNull;
    if (typeof found === 'string')
      return found === this.text || asTyped(found) === asTyped(this.text);
    if (this.isAmbiguous && isNumber(found)) {
      const readings = `${this.text.replace(',', '.')} or ${this.text.replace(',', '')}`;
      throw new InputError(`'${this.text}' could be ${readings}; write one of those`, this.place);
    }
    return sameValue(found, this.meaning);
  }

  /** Whether a mismatch looks like a spreadsheet's own spelling of a date or a long number. */
  seemsRewritten(found: unknown): boolean {
    const isDate = typeof found === 'string' && ISO_DATE.test(found) && !ISO_DATE.test(this.text);
    return (isDate ? SPREADSHEET_DATE : SPREADSHEET_EXPONENT).test(this.text);
  }

  /** The cell as it was compared with `found`: quoted where that was as text. */
  shownBeside(found: unknown, most: number): string {
    const asText = this.meaning === undefined || (typeof found === 'string' && !this.isNull);
    return asText ? jsonExcerpt(this.text, most) : shortened(this.text, most);
  }
}
