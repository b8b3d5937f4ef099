// `stepwalk check`: compares every document with a table of paths and expected values.

import { count } from '../errors.js';
import { eachExactResult } from '../exact-results.js';
import { type Expectation, readExpectations } from '../expectations/read.js';
import type { Document } from '../input/document.js';
import { documentsOf } from '../input/files.js';
import type { Invocation } from '../invocation.js';
import { jsonExcerpt } from '../json/write.js';
import { type OutputOptions, printerFor } from '../output/formats.js';
import { printing, type Row } from '../output/printer.js';
import type { Stream } from '../output/stream.js';
import { escaped, terminalLine } from '../terminal-text.js';
import { whyMissing } from './search.js';

export interface CheckOptions extends OutputOptions {
  readonly strict?: boolean;
}

const COLUMNS = ['line', 'path', 'expected', 'found', 'document'];
const SHOWN_CHARACTERS = 500;
/** Unless these are shown, two texts that differ look the same. */
const INVISIBLE = /[\u00a0\u00ad\u2000-\u200c\u200e\u200f\u202f\u2060\ufeff]/g;
const REWRITTEN = 'a spreadsheet may have rewritten this cell; format its column as text';

const counted = (number: number, noun: string) =>
  `${count(number)} ${noun}${number === 1 ? '' : 's'}`;

function foundFor({ path }: Expectation, document: Document): unknown {
  let found: unknown;
  // The answer is wrapped in a list, because it may be `undefined` and a result may not.
  const find = (root: unknown) => [[path.answer(root, document)]];
  eachExactResult(document, [path], find, (result) => {
    [found] = result as unknown[];
    return false;
  });
  return found;
}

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
  const reason = found === undefined ? `: ${whyMissing(document.value, path)}` : '';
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
  const { expectations, isWindows1252 } = readExpectations(run, table, options.strict);
  const printer = await printerFor(stdout, { ...options, columns: COLUMNS });
  let documents = 0;
  let failed = 0;
  let doubtsEncoding = false;
  printing(printer, () => {
    for (const document of documentsOf(run, files())) {
      documents++;
      for (const expectation of expectations) {
        const found = foundFor(expectation, document);
        if (isMet(expectation, found)) continue;
        failed++;
        // Set at once, so that it stands even if the reader of the report leaves early.
        run.status = 1;
        const { path, cell } = expectation;
        doubtsEncoding ||= isWindows1252 && /[^\0-\x7f]/.test(`${path}${cell.text}`);
        if (options.format) printer.print(mismatchRow(expectation, found, document));
        else stdout.write(mismatchLine(stdout, expectation, found, document));
      }
    }
  });
  const checks = counted(documents * expectations.length, 'check');
  const verdict = failed > 0 ? `${count(failed)} of ${checks} failed` : `${checks} passed`;
  const scope = documents > 1 ? ` in ${counted(documents, 'document')}` : '';
  if (!options.format)
    stdout.write(`${stdout.paint(failed > 0 ? 'bad' : 'good', verdict + scope)}\n`);
  stdout.flush();
  if (doubtsEncoding)
    run.tell(
      'the expectations are not UTF-8 and were read as Windows-1252; if that is wrong, save them as UTF-8',
    );
}
