// The start of the input, kept to explain a path that finds nothing. The documents that the commands
// see cannot do that, since they lack what the path does not reach, such as the key that was meant.
import { enteredDocuments } from '../../json/reading.js';
import { InputError, megabytes } from '../errors.js';
import { DocumentReader, type InputOptions } from './reader.js';

const SAMPLE_BYTES = 8 * 2 ** 20;
const SAMPLED_DOCUMENTS = 100;

export interface Sampled {
  readonly documents: readonly unknown[];
  /** Goes before what is said about them, if only the beginning of one was read. */
  readonly caveat: string;
}

export class Sample {
  #reads: Buffer[] = [];
  #length = 0;

  constructor(private readonly options: InputOptions) {}

  add(read: Buffer): void {
    if (this.#length >= SAMPLE_BYTES) return;
    this.#reads.push(Buffer.from(read));
    this.#length += read.length;
  }

  clear(): void {
    this.#reads = [];
    this.#length = 0;
  }

  /** The first documents, whole. */
  read(): Sampled {
    const file = new DocumentReader('', this.options, { wanted: enteredDocuments() });
    const isAll = this.#length < SAMPLE_BYTES;
    const documents: unknown[] = [];
    try {
      for (const [at, bytes] of this.#reads.entries()) {
        for (const document of file.read(bytes, isAll && at === this.#reads.length - 1)) {
          documents.push(document.value);
          if (documents.length === SAMPLED_DOCUMENTS) return { documents, caveat: '' };
        }
      }
      const beginning = documents.length === 0 ? file.beginning() : undefined;
      if (beginning !== undefined)
        return { documents: [beginning], caveat: `In the first ${megabytes(SAMPLE_BYTES)}: ` };
    } catch (error) {
      // The documents before a fault or a limit are sample enough.
      if (!(error instanceof InputError)) throw error;
    }
    return { documents, caveat: '' };
  }
}
