// Hands a command the documents of all its files, in order.
import type { CellPlan } from '../../json/cell-plan.js';
import { Cells } from '../../json/cells.js';
import type { Batch } from '../../json/reader.js';
import type { Reading } from '../../json/reading.js';
import { counted, InputError } from '../errors.js';
import type { Invocation } from '../invocation.js';
import type { Io } from '../io.js';
import { type BatchFacts, type Document, documentsIn } from './document.js';
import { detectEvents, documentsOfEvents } from './events.js';
import { contentOf, nameOf } from './files.js';
import { DocumentReader, type InputOptions } from './reader.js';
import type { Sample } from './sample.js';
import { Slurp } from './slurp.js';

export interface Source extends Reading {
  readonly files: readonly string[];
  readonly options: InputOptions;
  /** The test of --where. */
  readonly keeps?: ((document: Document) => boolean) | undefined;
  readonly sample?: Sample | undefined;
  /** Takes the place of `keeps` and of `take` for the documents that the reader can give as cells. */
  readonly cells?: { readonly plan: CellPlan; take(cells: Cells<BatchFacts>): unknown } | undefined;
  /** Opens a file in place of the usual way. */
  readonly open?: Io['open'];
  /** Lets a command read another kind of file than JSON. It gives the batches, or else the bytes back. */
  readonly otherwise?: (
    bytes: AsyncGenerator<Buffer>,
    name: string,
  ) => Promise<AsyncGenerator<Buffer> | Iterable<Batch<BatchFacts>>>;
}

/** The batches of one file, a read at a time, since waiting for each would be slow. */
async function* batchesIn(run: Invocation, file: string, source: Source, sample?: Sample) {
  const { options, streaming, keeps } = source;
  const wanted = source.wanted && { ...source.wanted, cells: source.cells?.plan };
  const name = nameOf(file);
  const bytes = await contentOf(run, file, source.open);
  const [isEvents, all] = await detectEvents(bytes, source.otherwise !== undefined);
  const content = isEvents
    ? documentsOfEvents(run, all, name, options)
    : ((await source.otherwise?.(all, name)) ?? all);
  if (Symbol.iterator in content) {
    yield content;
    return;
  }
  // A condition needs the whole of a document, and with --slurp the documents are the elements.
  const reading = { wanted, streaming: options.slurp || keeps ? undefined : streaming };
  const reader = new DocumentReader(name, options, reading);
  try {
    for await (const read of content) {
      sample?.add(read);
      yield reader.batches(read);
    }
    yield reader.batches(new Uint8Array(0), true);
  } finally {
    const { count, first } = reader.skipped;
    const what = count === 1 ? 'that is not JSON, on' : 'that are not JSON, the first on';
    if (count > 0)
      run.lastWords.push(`${name}: skipped ${counted(count, 'line')} ${what} line ${first}`);
  }
}

/** Calls `take` until it returns false. Input with no document at all is an error, but --slurp makes it `[]`. */
export async function eachDocument(
  run: Invocation,
  source: Source,
  take: (document: Document) => boolean | undefined,
): Promise<void> {
  const { keeps, options } = source;
  const files = source.files.length > 0 ? source.files : ['-'];
  const slurp = options.slurp ? new Slurp(source.streaming) : undefined;
  /** Hands on the documents that wait to be a part of a streamed array. False means stop. */
  function takeSlurped(): boolean {
    const part = slurp?.take(false);
    return !part || take(part) !== false;
  }
  let isEmpty = true;
  for (const file of files) {
    // The sample is of the first file that has a document.
    const sample = isEmpty ? source.sample : undefined;
    sample?.clear();
    for await (const batches of batchesIn(run, file, source, sample)) {
      try {
        for (const batch of batches) {
          isEmpty = false;
          if (batch instanceof Cells) {
            if (!takeSlurped() || source.cells?.take(batch) === false) return;
            continue;
          }
          for (const document of documentsIn(batch)) {
            if (keeps && !keeps(document)) continue;
            if (slurp) slurp.add(document);
            else if (take(document) === false) return;
          }
        }
      } catch (fault) {
        if (takeSlurped()) throw fault;
        return;
      }
      if (!takeSlurped()) return;
    }
  }
  // Only skipped lines leave last words.
  const isEmptyArray = slurp && !source.otherwise && run.lastWords.length === 0;
  if (isEmpty && !isEmptyArray) {
    const problem = options.skipInvalid
      ? 'no line is JSON'
      : source.otherwise
        ? 'the input is empty, or only a header'
        : 'the input is empty; expected JSON';
    throw new InputError(problem, files.length > 1 ? undefined : nameOf(files[0] as string));
  }
  if (slurp) take(slurp.take(true) as Document);
}
