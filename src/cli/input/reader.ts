// Takes the bytes of one file through the sieve, and gives its documents: JSON, JSON Lines and
// concatenated JSON alike.
import { LimitError } from '../../errors.js';
import { FRAME, FRAMES, KEPT, RECORDS_END } from '../../json/core/layout.js';
import { Input } from '../../json/sieve/input.js';
import type { Sieve } from '../../json/sieve/sieve.js';
import { JsonSyntaxError } from '../../json/syntax-error.js';
import { MAX_DOCUMENT_DEPTH } from '../../limits/command.js';
import { count, InputError } from '../errors.js';
import { Document } from './document.js';
import { InvalidLines } from './invalid-lines.js';
import { OpenDocument } from './open-document.js';
import { type Parsing, parseBatch } from './parse.js';
import { documentSieve, type InputOptions, type Reading } from './reading.js';

const NO_BYTES = new Uint8Array(0);
/** A cut-off record of JSON Lines shows as a fault within this many lines. */
const LINES_TO_NOTICE = 2;

export class DocumentReader {
  /** Only with `skipInvalid`. */
  readonly invalidLines: InvalidLines | undefined;
  readonly #sieve: Sieve;
  readonly #input: Input;
  readonly #parsing: Parsing;
  #open: OpenDocument | undefined;
  #hasDocuments = false;

  constructor(
    name: string,
    options: InputOptions = {},
    private readonly reading: Reading = {},
  ) {
    this.#sieve = documentSieve(options, reading.documents);
    this.invalidLines = options.skipInvalid ? new InvalidLines(this.#sieve, options) : undefined;
    this.#input = new Input(this.invalidLines ?? this.#sieve);
    this.#parsing = { name, verbatim: options.verbatim };
  }

  /** The documents that these bytes complete. A fault is an InputError, after the documents before it. */
  *read(bytes: Uint8Array, isLast = false): Generator<Document> {
    const windows = this.#input.write(bytes, isLast);
    for (let read = 0, isDone = false; !isDone; ) {
      const before = read;
      let fault: unknown;
      try {
        const { done, value: share = 1 } = windows.next();
        read = share * bytes.length;
        isDone = done === true;
      } catch (error) {
        fault = error;
      }
      yield* this.#ended();
      if (this.#open) yield* this.#open.advance(read - before);
      else if (this.#sieve.register(KEPT) > 0)
        this.#open = new OpenDocument(this.#sieve, this.#parsing, this.reading.streaming);
      if (fault) throw this.#placed(fault);
    }
  }

  end(): Generator<Document> {
    return this.read(NO_BYTES, true);
  }

  /** After a line feed: whether all that was read is valid, and no document or comment is open. */
  get isBetweenDocuments(): boolean {
    const { unjudged, syntax } = this.#sieve;
    return this.#sieve.register(FRAME) === FRAMES && unjudged.length === 0 && !syntax.isInComment;
  }

  /** The start of the document that has not ended yet, if there is one. */
  beginning(): unknown {
    return this.#open?.beginning();
  }

  *#ended(): Generator<Document> {
    const records = this.#sieve.keptUpTo(RECORDS_END);
    if (records.length === 0) return;
    const open = this.#open;
    this.#open = undefined;
    this.#hasDocuments = true;
    const kept = open ? open.restore(records) : records;
    const { parsed, batch } = parseBatch(kept, this.#parsing, open?.line ?? 1);
    this.#sieve.forgetRecords();
    const linesAndValues = parsed as unknown[];
    for (let at = 0; at < linesAndValues.length; at += 2) {
      const value = linesAndValues[at + 1];
      yield at === 0 && open
        ? open.finish(value, batch)
        : new Document(value, linesAndValues[at] as number, batch);
    }
  }

  #placed(fault: unknown): unknown {
    const { name } = this.#parsing;
    if (fault instanceof LimitError) {
      const problem = `the depth of the data is over the limit of ${count(MAX_DOCUMENT_DEPTH)} levels`;
      return new InputError(problem, `${name}:${this.#open?.line ?? 1}`);
    }
    if (!(fault instanceof JsonSyntaxError)) return fault;
    const { line, column, message } = fault;
    const problem = message.slice(message.indexOf(': ') + 2);
    return new InputError(problem, `${name}:${line}:${column}`, this.#adviceOn(fault));
  }

  /** Where the input may be a log, and not one broken document or another kind of file. */
  #adviceOn({ line, column, code }: JsonSyntaxError): string | undefined {
    const began = this.#open?.line ?? line;
    const isFirstRecord =
      code !== 'json-encoding' &&
      (line === began || (line <= began + LINES_TO_NOTICE && column === 1));
    if (this.invalidLines || !(this.#hasDocuments || isFirstRecord)) return undefined;
    if (this.reading.cannotSkip) return `This record began on line ${began}. Correct or remove it.`;
    return `This record began on line ${began}. --skip-invalid passes over lines that are not JSON.`;
  }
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
