// A file to edit, checked and in pieces of whole documents.
import { type Encoding, encodingOf, showsEncoding } from '../../json/encoding.js';
import { Pieces } from '../../json/pieces.js';
import { emptyDocuments } from '../../json/reading.js';
import { MAX_WHOLE_FILE_BYTES } from '../../limits/command.js';
import { InputError } from '../errors.js';
import { unlessEvents } from '../input/events.js';
import { contentOf, isGzip, nameOf, peek, readsOf } from '../input/files.js';
import { DocumentReader } from '../input/reader.js';
import type { Invocation } from '../invocation.js';
import type { EditOptions } from './options.js';

export interface Piece {
  /** The file, for messages. */
  readonly name: string;
  /** Valid documents in UTF-8, with the blanks, comments and byte-order marks around them. */
  readonly bytes: Buffer;
  /** The line of the file on which the bytes start. */
  readonly firstLine: number;
  /** The file's own. */
  readonly encoding: Encoding;
}

export const LINE_FEED = 10;

export function fromUtf8(bytes: Buffer, encoding: Encoding): Buffer {
  if (encoding === 'UTF-8') return bytes;
  const units = Buffer.from(bytes.toString(), 'utf16le');
  return encoding === 'UTF-16BE' ? units.swap16() : units;
}

function toUtf8({ buffer, byteOffset, length }: Uint8Array, encoding: Encoding): Buffer {
  const bytes = Buffer.from(buffer, byteOffset, length);
  if (encoding === 'UTF-8') return bytes;
  return Buffer.from((encoding === 'UTF-16BE' ? bytes.swap16() : bytes).toString('utf16le'));
}

/** In the file's encoding and joined, the pieces are exactly its bytes. */
export async function* piecesOf(
  run: Invocation,
  file: string,
  { inPlace, strict }: EditOptions,
): AsyncGenerator<Piece> {
  const name = nameOf(file);
  const content = inPlace ? readsOf(run, file) : await contentOf(run, file);
  const [start, reads] = await peek(await unlessEvents(content, name), showsEncoding);
  const { encoding } = encodingOf(start);
  const wanted = emptyDocuments();
  const documents = new DocumentReader(name, { strict, cannotSkip: true }, { wanted });
  const pieces = new Pieces(documents.reader, encoding, MAX_WHOLE_FILE_BYTES);
  function* piecesIn(read: Uint8Array, isLast: boolean): Generator<Piece> {
    for (const { bytes, firstLine } of documents.worded(pieces.read(read, isLast)))
      yield { name, bytes: toUtf8(bytes, encoding), firstLine, encoding };
  }
  for await (const read of reads) {
    if (inPlace && isGzip(start))
      throw new InputError('-i cannot write gzip; unpack the file first', name);
    yield* piecesIn(read, false);
  }
  yield* piecesIn(new Uint8Array(0), true);
}
