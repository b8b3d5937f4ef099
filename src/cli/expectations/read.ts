// Reads an expectation file into paths and the cells that they are compared with.

import { MAX_EXPECTATION_BYTES } from '../../limits/command.js';
import { shortened } from '../../path/print.js';
import { atPlace, InputError } from '../errors.js';
import { contentOf, joined, nameOf } from '../input/files.js';
import type { Invocation } from '../invocation.js';
import type { CommandPath } from '../paths/command-path.js';
import { type PathOptions, readPath } from '../paths/read-path.js';
import { sheetText } from '../tables/sheet-text.js';
import { ExpectedCell } from './cell.js';
import { checksIn, type PlacedRow } from './layout.js';

export interface Expectation {
  readonly line: number;
  /** The file and line, for messages. */
  readonly place: string;
  readonly path: CommandPath;
  readonly cell: ExpectedCell;
  /** It stands above the header, and is a title if the document lacks its path. */
  readonly mayBeTitle: boolean;
}

export const SKIPPED_TITLE =
  'this row above the header was skipped as a title; move a check below it, or start a title with "# "';

function pathAt(place: string, path: string, options: PathOptions): CommandPath {
  try {
    return readPath(path, options);
  } catch (error) {
    throw atPlace(error, place);
  }
}

export async function readExpectations(run: Invocation, file: string, options: PathOptions) {
  const name = nameOf(file);
  const content = await contentOf(run, file);
  const bytes = await joined(content, name, 'an expectation file', MAX_EXPECTATION_BYTES);
  const { text: saved, declared, isWindows1252 } = sheetText(bytes, name);
  const text = saved.replace(/\r+\n|\r/g, '\n');
  if (/^\s*(?:\{|\[\s*(?:\{|\n))/.test(text))
    throw new InputError('this is JSON; the table of expectations comes before the data', name);
  if (/^\s*```/.test(text))
    throw new InputError('a Markdown code fence; remove the lines of backticks', name);
  const { delimiter, rows, titles } = checksIn(text, declared, name);
  for (const { line } of titles) run.warn(`${name}:${line}: ${SKIPPED_TITLE}`);

  function expectationIn({ line, cells, layout, mayBeTitle = false }: PlacedRow): Expectation {
    const place = `${name}:${line}`;
    const path = cells[layout.path]?.trim();
    const value = cells[layout.value];
    if (!path) throw new InputError('this row has no path', place);
    if (value === undefined) {
      const fix = `write path${delimiter}value, and put any title above the header path${delimiter}expected`;
      throw new InputError(`'${shortened(path, 60)}' has no expected value; ${fix}`, place);
    }
    if (cells.slice(layout.width).some(Boolean)) {
      const fix = `put a path or value that holds '${delimiter}' in double quotes`;
      throw new InputError(`this row has too many cells; ${fix}`, place);
    }
    const cell = new ExpectedCell(value, delimiter, place);
    return { line, place, path: pathAt(place, path, options), cell, mayBeTitle };
  }

  if (rows.every((row) => row.mayBeTitle))
    throw new InputError('there are no expectations; each row needs a path and a value', name);
  return { expectations: rows.map(expectationIn), isWindows1252 };
}
