// `--set`, `--set-text` and `--delete`: prints or saves each file with one edit, and every other byte as it was.
import { ConflictError, LimitError } from '../../errors.js';
import { encodingOf } from '../../json/encoding.js';
import { MAX_WHOLE_FILE_BYTES } from '../../limits/command.js';
import { planOfEdit } from '../../path/resolve.js';
import { removals, settings } from '../edit/changes.js';
import { outlinesOf, type Span } from '../edit/outline.js';
import { applied, type Splice } from '../edit/splices.js';
import { fileError, InputError } from '../errors.js';
import { fitsHeap, heapLimitText } from '../heap.js';
import { contentOf, isGzip, joined, nameOf, readsOf } from '../input/files.js';
import { DocumentReader, documentIn } from '../input/reader.js';
import type { Invocation } from '../invocation.js';
import type { ExactPath } from '../paths/exact-path.js';
import { Where, type WhereOptions } from '../paths/where.js';
import { commandLine } from '../shell.js';
import { whyMissing } from './no-match.js';

export interface EditOptions extends WhereOptions {
  readonly set?: string;
  readonly setText?: string;
  readonly delete?: boolean;
  readonly inPlace?: boolean;
}

/** The memory of a value's span, and of its place in the edited copy. */
const BYTES_PER_VALUE = 250;
/** The text, the scanner's copy of it and the result, at two bytes a character. */
const HEAP_PER_BYTE = 6;

function newValueOf({ set, setText }: EditOptions): unknown {
  if (set === undefined) return setText;
  const document = documentIn(set, { strict: true, verbatim: true });
  if (document) return document.value;
  const asText = commandLine('PATH', '--set-text', set);
  throw new InputError(`--set takes one JSON value; for a string, write ${asText}`);
}

/** The text of valid bytes, with any byte-order mark, and the way back to their encoding. */
function decoded(bytes: Buffer): { text: string; encode(text: string): Buffer } {
  const { encoding } = encodingOf(bytes);
  if (encoding === 'UTF-8') return { text: bytes.toString(), encode: (text) => Buffer.from(text) };
  const ordered = (units: Buffer) => (encoding === 'UTF-16BE' ? units.swap16() : units);
  return {
    text: ordered(Buffer.from(bytes)).toString('utf16le'),
    encode: (text) => ordered(Buffer.from(text, 'utf16le')),
  };
}

export async function runEdit(
  run: Invocation,
  path: ExactPath,
  files: readonly string[],
  options: EditOptions,
): Promise<void> {
  const { inPlace } = options;
  if (inPlace && (files.length === 0 || files.includes('-')))
    throw new InputError('-i needs a file to write to, not standard input');
  if (options.delete && planOfEdit(path.compiled).steps.length === 0)
    throw new InputError('the whole document cannot be deleted');
  const value = newValueOf(options);
  const where = Where.of(options);
  let [isEmpty, matched] = [true, false];
  let reason: string | undefined;

  function splicesIn(bytes: Buffer, text: string, name: string): Splice[] {
    const outlines = outlinesOf(text);
    const splices: Splice[][] = [];
    for (const document of new DocumentReader(name, { strict: options.strict }).read(bytes, true)) {
      isEmpty = false;
      document.requireHeap(BYTES_PER_VALUE);
      const root = outlines.next().value as Span;
      if (where && !where.keeps(document)) continue;
      try {
        const changes = options.delete
          ? removals(text, root, document, path)
          : settings(text, root, document, path, value);
        if (changes) splices.push(changes);
        else reason ??= whyMissing([document.value], path);
      } catch (error) {
        const isAboutData = error instanceof ConflictError || error instanceof LimitError;
        throw isAboutData ? new InputError(error.message, document.place) : error;
      }
    }
    matched ||= splices.length > 0;
    return splices.flat();
  }

  // Every file is edited before any is written, so that a refusal leaves them all untouched.
  const changed: [file: string, content: Buffer][] = [];
  for (const file of files.length > 0 ? files : ['-']) {
    const name = nameOf(file);
    const reads = inPlace ? readsOf(run, file) : await contentOf(run, file);
    const bytes = await joined(reads, name, 'a file to edit', MAX_WHOLE_FILE_BYTES);
    if (isGzip(bytes)) throw new InputError('-i cannot write gzip; unpack the file first', name);
    if (!fitsHeap(bytes.length * HEAP_PER_BYTE))
      throw new InputError(`this file is too large to edit within ${heapLimitText()}`, name);
    // An odd byte of UTF-16 is left to the reader, which names it.
    const isUtf8 = encodingOf(bytes).encoding === 'UTF-8';
    const { text, encode } = decoded(isUtf8 ? bytes : bytes.subarray(0, bytes.length & ~1));
    const splices = splicesIn(bytes, text, name);
    const edited = applied(text, splices);
    if (inPlace && splices.length > 0) changed.push([file, encode(edited)]);
    if (inPlace) continue;
    if (run.stdout.terminal) run.stdout.writeText(edited.replace(/^\ufeff|\r(?=\n)/g, ''));
    else run.stdout.writeBytes(encode(edited));
  }
  if (isEmpty) throw new InputError('the input is empty; expected JSON');
  for (const [file, content] of changed) {
    try {
      run.io.replace(file, content);
    } catch (error) {
      throw fileError(error, file);
    }
  }
  if (matched) return;
  run.status = 1;
  run.warn(`nothing was changed: ${reason ?? 'no document passes --where'}`);
}
