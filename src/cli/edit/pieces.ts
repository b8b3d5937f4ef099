// Checks that a file is JSON, and cuts it into pieces of whole documents. Each piece but the last ends
// with a line feed, so JSON Lines of any size need only the memory of one read.
import { type Encoding, encodingOf, showsEncoding } from '../../json/encoding.js';
import { emptyDocuments } from '../../json/reading.js';
import { MAX_WHOLE_FILE_BYTES } from '../../limits/command.js';
import { InputError, megabytes } from '../errors.js';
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

/** A smaller file is one piece, so that a fault in it prints nothing. */
const LEAST_PIECE_BYTES = 2 ** 16;
export const LINE_FEED = 10;

export function fromUtf8(bytes: Buffer, encoding: Encoding): Buffer {
  if (encoding === 'UTF-8') return bytes;
  const units = Buffer.from(bytes.toString(), 'utf16le');
  return encoding === 'UTF-16BE' ? units.swap16() : units;
}

function toUtf8(bytes: Buffer, encoding: Encoding): Buffer {
  if (encoding === 'UTF-8') return bytes;
  return Buffer.from((encoding === 'UTF-16BE' ? bytes.swap16() : bytes).toString('utf16le'));
}

function countLineFeeds(bytes: Buffer): number {
  let count = 0;
  for (let at = bytes.indexOf(LINE_FEED); at >= 0; at = bytes.indexOf(LINE_FEED, at + 1)) count++;
  return count;
}

/** The start of a line in a read, before which a document has probably ended; 0 for none. */
function likelyCut(read: Buffer, heldBytes: number, encoding: Encoding): number {
  const unit = encoding === 'UTF-8' ? 1 : 2;
  const afterLast = (text: string) => {
    const at = read.lastIndexOf(fromUtf8(Buffer.from(text), encoding));
    // In UTF-16, the halves of two other characters can look like a line feed.
    return at >= 0 && (heldBytes + at) % unit === 0 ? at + unit : 0;
  };
  const lastLine = afterLast('\n');
  // The next read may wait for long, as under `tail -f`.
  if (lastLine === read.length) return lastLine;
  if (heldBytes + read.length < LEAST_PIECE_BYTES) return 0;
  // Indented documents have many lines, but only their first starts with a brace.
  return afterLast('\n{') || lastLine;
}

/** In the file's encoding and joined, the pieces are exactly its bytes. */
export async function* piecesOf(
  run: Invocation,
  file: string,
  { inPlace, strict }: EditOptions,
): AsyncGenerator<Piece> {
  const name = nameOf(file);
  const content = inPlace ? readsOf(run, file) : await contentOf(run, file);
  const [start, reads] = await peek(content, showsEncoding);
  const { encoding } = encodingOf(start);
  const reader = new DocumentReader(
    name,
    { strict, cannotSkip: true },
    { wanted: emptyDocuments() },
  );
  const held: Buffer[] = [];
  let heldBytes = 0;
  let nextLine = 1;

  function hold(bytes: Buffer): void {
    for (const _ of reader.batches(bytes));
    held.push(Buffer.from(bytes));
    heldBytes += bytes.length;
    if (heldBytes > MAX_WHOLE_FILE_BYTES)
      throw new InputError(`a document to edit may have ${megabytes(MAX_WHOLE_FILE_BYTES)}`, name);
  }

  function release(): Piece {
    const bytes = toUtf8(Buffer.concat(held.splice(0)), encoding);
    const firstLine = nextLine;
    nextLine += countLineFeeds(bytes);
    heldBytes = 0;
    return { name, bytes, firstLine, encoding };
  }

  for await (const read of reads) {
    if (inPlace && isGzip(start))
      throw new InputError('-i cannot write gzip; unpack the file first', name);
    const cut = likelyCut(read, heldBytes, encoding);
    hold(read.subarray(0, cut));
    if (cut > 0 && reader.isBetweenDocuments) yield release();
    hold(read.subarray(cut));
  }
  for (const _ of reader.batches(new Uint8Array(0), true));
  if (heldBytes > 0) yield release();
}
