// Splits a stream of bytes into documents: JSON, JSON Lines and concatenated JSON alike.

import { constants } from 'node:buffer';
import { MAX_DOCUMENT_DEPTH, MAX_DOCUMENT_VALUES } from '../../limits/command.js';
import { count, InputError, megabytes } from '../errors.js';
import { fitsHeap, heapLimitText } from '../heap.js';
import { decode, EncodingFault } from './decode.js';
import { Document, tooLarge } from './document.js';
import { Scanner } from './scanner.js';

/** A line of this length cannot nest too deeply, so it needs no scanning. */
const SHORT_LINE = 2 * MAX_DOCUMENT_DEPTH;
const WIDE_CHARACTER = /[^\0-\xff]/;

/** The text of a document that arrives in pieces. */
class Unfinished {
  private readonly pieces: string[] = [];
  private length = 0;
  /** V8 holds the whole text in two bytes a character if any needs them. */
  private isWide = false;

  constructor(
    private readonly name: string,
    private readonly line: number,
  ) {}

  add(piece: string, values: number): void {
    this.pieces.push(piece);
    this.length += piece.length;
    this.isWide ||= WIDE_CHARACTER.test(piece);
    const limit = this.limitPassed(values);
    if (limit) throw tooLarge(limit, `${this.name}:${this.line}`);
  }

  finish(values: number): Document {
    return new Document(this.pieces.splice(0).join(''), this.name, this.line, values);
  }

  private limitPassed(values: number): string | undefined {
    const { MAX_STRING_LENGTH: most } = constants;
    if (this.length > most)
      return `Node's limit on one string, ${count(most)} characters (${megabytes(most)})`;
    if (values > MAX_DOCUMENT_VALUES) return `the limit of ${count(MAX_DOCUMENT_VALUES)} values`;
    const joined = this.length * (this.isWide ? 2 : 1);
    return fitsHeap(joined) ? undefined : heapLimitText();
  }
}

/**
 * Parses a short line directly, which is faster than scanning it first; bench/command.ts measures it.
 * A line that is not one whole document gives `undefined`, and is left to the scanner.
 */
function wholeLine(text: string, name: string, line: number): Document | undefined {
  // A very short line is usually the `{` of an indented document, and a failed parse is slow.
  if (text.length <= 2 || text.length > SHORT_LINE) return undefined;
  try {
    return new Document(text, name, line, text.length, JSON.parse(text));
  } catch {
    return undefined;
  }
}

function* documentsIn(pieces: Iterable<string>, scanner: Scanner, name: string) {
  let unfinished: Unfinished | undefined;
  let isEmpty = true;
  for (const text of pieces) {
    scanner.load(text);
    let lineEnd = -1;
    for (let at = 0; at < text.length; ) {
      if (!unfinished) {
        at = scanner.nextDocument(at);
        if (at === text.length) break;
        isEmpty = false;
        if (at > lineEnd) {
          const lineFeed = text.indexOf('\n', at);
          lineEnd = lineFeed < 0 ? text.length : lineFeed;
          const document = lineFeed >= 0 && wholeLine(text.slice(at, lineEnd), name, scanner.line);
          if (document) {
            at = lineEnd;
            yield document;
            continue;
          }
        }
        unfinished = new Unfinished(name, scanner.line);
      }
      const end = scanner.endOfDocument(at);
      unfinished.add(text.slice(at, end < 0 ? text.length : end), scanner.values);
      if (end < 0) break;
      yield unfinished.finish(scanner.values);
      unfinished = undefined;
      at = end;
    }
  }
  if (isEmpty) throw new InputError('the input is empty; expected JSON', name);
  if (!unfinished) return;
  scanner.finish();
  yield unfinished.finish(scanner.values);
}

/** Each document as soon as it is whole. A fault is an InputError, after the documents before it. */
export function readDocuments(reads: Iterable<Buffer>, name: string): Generator<Document> {
  const scanner = new Scanner(name);
  function* pieces() {
    try {
      yield* decode(reads);
    } catch (error) {
      throw error instanceof EncodingFault ? scanner.fault(error.message) : error;
    }
  }
  return documentsIn(pieces(), scanner, name);
}
