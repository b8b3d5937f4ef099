// The library's reader as the command uses it: with exact numbers, and with faults in its own words.
import { constants } from 'node:buffer';
import { quote } from '../../../grammar/spelling.js';
import { LimitError } from '../../errors.js';
import type { Cells } from '../../json/cells.js';
import { DocumentError } from '../../json/document-error.js';
import { OpenDocument } from '../../json/open-document.js';
import { type Batch, Reader } from '../../json/reader.js';
import { type Reading, wholeDocuments } from '../../json/reading.js';
import { skippingInvalidLines } from '../../json/skip/invalid-lines.js';
import { JsonSyntaxError } from '../../json/syntax-error.js';
import { MAX_DOCUMENT_DEPTH, MAX_UNSTREAMED_BYTES } from '../../limits/command.js';
import { count, InputError, megabytes } from '../errors.js';
import { type BatchFacts, type Document, documentsIn, tooLarge } from './document.js';
import { parseBatch } from './parse.js';

/** A cut-off record of JSON Lines shows as a fault within this many lines. */
const LINES_TO_NOTICE = 2;

export interface InputOptions {
  /** Refuse comments, trailing commas, NaN and Infinity. */
  readonly strict?: boolean | undefined;
  readonly verbatim?: boolean | undefined;
  readonly slurp?: boolean | undefined;
  readonly skipInvalid?: boolean | undefined;
  /** The command refuses --skip-invalid, so no message may suggest it. */
  readonly cannotSkip?: boolean;
}

/** Reads one file: JSON, JSON Lines and concatenated JSON alike. */
export class DocumentReader {
  readonly skipped = { count: 0, first: 0 };
  readonly reader: Reader<BatchFacts>;

  constructor(
    private readonly name: string,
    private readonly options: InputOptions = {},
    { wanted = wholeDocuments(), streaming }: Reading = {},
  ) {
    const { strict, verbatim, skipInvalid } = options;
    this.reader = new Reader(wanted, {
      lines: true,
      lenient: !strict,
      bigint: false,
      maxKeptBytes: Infinity,
      parse(kept, line = 1, brackets) {
        const { parsed, batch } = parseBatch(kept, { name, verbatim }, line, brackets);
        return { parsed, facts: batch };
      },
      skipping: skipInvalid ? skippingInvalidLines(this.skipped) : undefined,
      following: (sieve, parse) =>
        new OpenDocument(sieve, parse, streaming, constants.MAX_STRING_LENGTH),
    });
  }

  /** Gives what comes from the reader. A fault is an InputError, after all that came before it. */
  *worded<Item>(items: Iterable<Item>): Generator<Item> {
    try {
      yield* items;
    } catch (fault) {
      throw this.#inOwnWords(fault);
    }
  }

  batches(bytes: Uint8Array, isLast = false): Generator<Batch<BatchFacts> | Cells<BatchFacts>> {
    return this.worded(this.reader.read(bytes, isLast));
  }

  /** The same as documents, for a reader that was not asked for cells. */
  *read(bytes: Uint8Array, isLast = false): Generator<Document> {
    for (const batch of this.batches(bytes, isLast)) yield* documentsIn(batch as Batch<BatchFacts>);
  }

  /** As much of the open document as has arrived. */
  beginning(): unknown {
    return (this.reader.open as OpenDocument<BatchFacts> | undefined)?.beginning();
  }

  #inOwnWords(error: unknown): unknown {
    const { name } = this;
    if (error instanceof JsonSyntaxError) {
      const place = `${name}:${error.line}:${error.column}`;
      return new InputError(error.problem, place, this.#adviceOn(error));
    }
    if (error instanceof DocumentError) return wordedFault(error, name);
    if (!(error instanceof LimitError)) return error;
    const problem = `the depth of the data is over the limit of ${count(MAX_DOCUMENT_DEPTH)} levels`;
    return new InputError(problem, `${name}:${this.reader.open?.line ?? 1}`);
  }

  /** Where the input may be a log, and not one broken document or another kind of file. */
  #adviceOn({ line, column, code }: JsonSyntaxError): string | undefined {
    const began = this.reader.open?.line ?? line;
    const isFirstRecord =
      code !== 'json-encoding' &&
      (line === began || (line <= began + LINES_TO_NOTICE && column === 1));
    if (this.options.skipInvalid || !(this.reader.hasRecords || isFirstRecord)) return undefined;
    if (this.options.cannotSkip) return `This record began on line ${began}. Correct or remove it.`;
    return `This record began on line ${began}. --skip-invalid passes over lines that are not JSON.`;
  }
}

function wordedFault({ fault, line }: DocumentError, name: string): InputError {
  const place = `${name}:${line}`;
  if (fault.kind === 'piece-too-large')
    return new InputError(`a document to edit may have ${megabytes(fault.maxBytes)}`, name);
  if (fault.kind === 'too-large')
    return tooLarge(`Node's limit on one string, ${megabytes(constants.MAX_STRING_LENGTH)}`, place);
  return new InputError(
    `the key ${quote(fault.key)} is repeated; the last one should win, but a document over ${megabytes(MAX_UNSTREAMED_BYTES)} is streamed, so remove the others`,
    place,
  );
}

/** The one JSON value that a text holds, as a document; `undefined` if it holds anything else. */
export function documentIn(text: string, options: InputOptions): Document | undefined {
  try {
    const [only, another] = new DocumentReader('', options).read(Buffer.from(text), true);
    return another ? undefined : only;
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}
