// The text of a file to edit, in pieces of whole documents.
import { isUtf8 } from 'node:buffer';
import { type Encoding, encodingOf } from '../../json/encoding.js';
import { MAX_WHOLE_FILE_BYTES } from '../../limits/command.js';
import { InputError } from '../errors.js';
import { fitsHeap, heapLimitText } from '../heap.js';
import { contentOf, isGzip, joined, nameOf, readsOf } from '../input/files.js';
import { DocumentReader } from '../input/reader.js';
import type { Invocation } from '../invocation.js';
import type { Piece } from './editor.js';
import type { EditOptions } from './options.js';

/** The text and the result, and the parts that the result is joined from, at two bytes a character. */
const HEAP_PER_BYTE = 6;

/** Encoded again and joined, the pieces are exactly the file's bytes, with any byte-order mark. */
export async function* piecesOf(
  run: Invocation,
  file: string,
  { inPlace, strict }: EditOptions,
): AsyncGenerator<Piece & { readonly encoding: Encoding }> {
  const name = nameOf(file);
  const reads = inPlace ? readsOf(run, file) : await contentOf(run, file);
  const bytes = await joined(reads, name, 'a file to edit', MAX_WHOLE_FILE_BYTES);
  if (isGzip(bytes)) throw new InputError('-i cannot write gzip; unpack the file first', name);
  if (!fitsHeap(bytes.length * HEAP_PER_BYTE))
    throw new InputError(`this file is too large to edit within ${heapLimitText()}`, name);
  const { encoding } = encodingOf(bytes);
  // Decoding would hide faulty bytes, so the reader sees them first, and names them.
  if (encoding !== 'UTF-8' || !isUtf8(bytes))
    for (const _ of new DocumentReader(name, { strict }).read(bytes, true));
  if (encoding === 'UTF-16BE') bytes.swap16();
  const text = bytes.toString(encoding === 'UTF-8' ? 'utf8' : 'utf16le');
  yield { name, text, firstLine: 1, encoding };
}
