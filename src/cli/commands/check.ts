// `stepwalk check`: compares every document with a table of paths and expected values.

import { count, counted, InputError } from '../errors.js';
import { type Expectation, readExpectations, SKIPPED_TITLE } from '../expectations/read.js';
import type { Document } from '../input/document.js';
import { eachDocument } from '../input/documents.js';
import type { InputOptions } from '../input/reader.js';
import type { Invocation } from '../invocation.js';
import { jsonExcerpt } from '../json/write.js';
import { type OutputOptions, printerFor } from '../output/formats.js';
import { printing, type Row } from '../output/printer.js';
import type { Stream } from '../output/stream.js';
import { Where, type WhereOptions } from '../paths/where.js';
import { DOUBTFUL_ENCODING } from '../tables/sheet-text.js';
import { escaped, terminalLine } from '../terminal-text.js';
import { whyMissing } from './no-match.js';

export type CheckOptions = OutputOptions & InputOptions & WhereOptions;

const COLUMNS = ['line', 'path', 'expected', 'found', 'document'];
const SHOWN_CHARACTERS = 500;
/** Unless these are shown, two texts that differ look the same. */
const INVISIBLE = /[\u00a0\u00ad\u2000-\u200c\u200e\u200f\u202f\u2060\ufeff]/g;
const REWRITTEN = 'a spreadsheet may have rewritten this cell; format its column as text';

function isMet({ path, cell }: Expectation, found: unknown): boolean {
  const hasNoMatches = !path.singular && (found as unknown[]).length === 0;
  return cell.accepts(found) || (hasNoMatches && cell.isNull);
}

function mismatchLine(
  stdout: Stream,
  { place, path, cell }: Expectation,
  found: unknown,
  document: Document,
) {
  const expected = cell.shownBeside(found, SHOWN_CHARACTERS);
  const shown = found === undefined ? 'nothing' : jsonExcerpt(found, SHOWN_CHARACTERS);
  const reason = found === undefined ? `: ${whyMissing([document.value], path)}` : '';
  const hint = cell.seemsRewritten(found) ? `: ${REWRITTEN}` : '';
  const rest = `${path}: expected ${expected}, found ${shown} in ${document.place}${reason || hint}`;
  return `${stdout.paint('bad', terminalLine(place))}: ${terminalLine(rest).replace(INVISIBLE, escaped)}\n`;
}

function mismatchRow({ line, path, cell }: Expectation, found: unknown, { place }: Document): Row {
  const values = [line, String(path), cell.text, found, place];
  return new Map(COLUMNS.map((name, at) => [name, values[at]]));
}

export async function runCheck(
  run: Invocation,
  table: string,
  files: () => readonly string[],
  options: CheckOptions,
): Promise<void> {
  const { stdout } = run;
  const { expectations, isWindows1252 } = await readExpectations(run, table, options);
  const printer = await printerFor(stdout, { ...options, columns: COLUMNS });
  let documents = 0;
  let checked = 0;
  let failed = 0;
  const titles = new Set<string>();
  let doubtsEncoding = false;
  function check(document: Document): undefined {
    documents++;
    for (const expectation of expectations) {
      const { place, path, cell, mayBeTitle } = expectation;
      const found = path.answer(document.value);
      if (mayBeTitle && found === undefined && !cell.isNull) {
        if (cell.text) titles.add(place);
        continue;
      }
      checked++;
      if (isMet(expectation, found)) continue;
      failed++;
      // Set at once, so that it stands even if the reader of the report leaves early.
      run.status = 1;
      doubtsEncoding ||= isWindows1252 && /[^\0-\x7f]/.test(`${path}${cell.text}`);
      if (options.format) printer.print(mismatchRow(expectation, found, document));
      else stdout.write(mismatchLine(stdout, expectation, found, document));
    }
  }
  const source = { files: files(), options, keeps: Where.of(options)?.keeps };
  await printing(printer, () => eachDocument(run, source, check));
  // No checks at all must not look like success.
  if (documents === 0) throw new InputError('no document passes --where, so nothing was checked');
  const checks = counted(checked, 'check');
  const verdict = failed > 0 ? `${count(failed)} of ${checks} failed` : `${checks} passed`;
  const scope = documents > 1 ? ` in ${counted(documents, 'document')}` : '';
  if (!options.format)
    stdout.write(`${stdout.paint(failed > 0 ? 'bad' : 'good', verdict + scope)}\n`);
  for (const place of titles) run.warn(`${place}: ${SKIPPED_TITLE}`);
  if (doubtsEncoding) run.warn(`the expectations are ${DOUBTFUL_ENCODING}`);
}
