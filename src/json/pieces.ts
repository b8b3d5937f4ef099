// Gives a reader's documents as their own bytes, cut into pieces of whole documents. Each piece but the
// last ends with a line feed, so JSON Lines of any size need only the memory of one chunk.
import { joined } from './bytes.js';
import { LINE_FEED, OPEN_OBJECT } from './core/characters.js';
import { FRAME, FRAMES } from './core/layout.js';
import { DocumentError } from './document-error.js';
import type { Encoding } from './encoding.js';
import type { Reader } from './reader.js';

export interface Piece {
  /** Valid documents, with the blanks, comments and byte-order marks around them. */
  readonly bytes: Uint8Array;
  readonly firstLine: number;
}

/** A smaller input is one piece, so that a fault in it comes before anything is given out. */
const LEAST_PIECE_BYTES = 2 ** 16;

/** Joined, the pieces are exactly the input. */
export class Pieces {
  readonly #held: Uint8Array[] = [];
  #heldBytes = 0;
  #firstLine = 1;

  constructor(
    private readonly reader: Pick<Reader, 'read' | 'sieve'>,
    private readonly encoding: Encoding,
    private readonly maxBytes: number,
  ) {}

  *read(chunk: Uint8Array, isLast: boolean): Generator<Piece> {
    const cut = this.#likelyCut(chunk);
    this.#hold(chunk.subarray(0, cut), false);
    if (cut > 0 && this.#isBetweenDocuments()) yield this.#release();
    this.#hold(chunk.subarray(cut), isLast);
    if (isLast && this.#heldBytes > 0) yield this.#release();
  }

  /** The start of a line, before which a document has probably ended; 0 for none. */
  #likelyCut(chunk: Uint8Array): number {
    const lastLine = this.#lastLineStart(chunk);
    // The next chunk may not come for long, as under `tail -f`.
    if (lastLine === chunk.length) return lastLine;
    if (this.#heldBytes + chunk.length < LEAST_PIECE_BYTES) return 0;
    // Indented documents have many lines, but only their first starts with a brace.
    return lastLine && (this.#lastLineStart(chunk, OPEN_OBJECT) || lastLine);
  }

  #lastLineStart(chunk: Uint8Array, first?: number): number {
    const size = this.encoding === 'UTF-8' ? 1 : 2;
    const low = Number(this.encoding === 'UTF-16BE');
    const isAt = (at: number, character: number) =>
      chunk[at + low] === character && (size === 1 || chunk[at + 1 - low] === 0);
    // In UTF-16, a chunk may end in the middle of a unit.
    for (let at = chunk.length - ((this.#heldBytes + chunk.length) % size); at >= size; at -= size)
      if (isAt(at - size, LINE_FEED) && (first === undefined || isAt(at, first))) return at;
    return 0;
  }

  #isBetweenDocuments(): boolean {
    const { sieve } = this.reader;
    // The input's first bytes do not reach the sieve until they show their encoding.
    const hasSeenLine = sieve.syntax.line > this.#firstLine;
    const isInToken = sieve.unjudged.length > 0 || sieve.syntax.isInComment;
    return hasSeenLine && !isInToken && sieve.register(FRAME) === FRAMES;
  }

  #hold(bytes: Uint8Array, isLast: boolean): void {
    for (const _ of this.reader.read(bytes, isLast));
    // A copy, since the source may use its buffer again.
    this.#held.push(new Uint8Array(bytes));
    this.#heldBytes += bytes.length;
    if (this.#heldBytes > this.maxBytes)
      throw new DocumentError(
        { kind: 'piece-too-large', maxBytes: this.maxBytes },
        this.#firstLine,
      );
  }

  #release(): Piece {
    const piece = { bytes: joined(this.#held.splice(0)), firstLine: this.#firstLine };
    this.#firstLine = this.reader.sieve.syntax.line;
    this.#heldBytes = 0;
    return piece;
  }
}
