// Tells server-sent events from JSON by how they start, and gives their data as documents.
import { LimitError } from '../../errors.js';
import { Events } from '../../json/events.js';
import { JsonSyntaxError } from '../../json/syntax-error.js';
import { MAX_WHOLE_FILE_BYTES } from '../../limits/command.js';
import { counted, InputError } from '../errors.js';
import type { Invocation } from '../invocation.js';
import { firstCharacters, peek } from './files.js';
import type { InputOptions } from './reader.js';

type Reads = AsyncGenerator<Buffer>;

/** How far to look for the first data. */
const MOST_PEEKED = 2 ** 20;
const FIELDS = ['data:', 'event:', 'id:', 'retry:'];
/** The start of the first line that is not blank, a comment, or a field beside the data. */
const TELLING_LINE = /^(?!:|event:|id:|retry:).{1,6}/m;

/** Whether the start shows events; `undefined` if it cannot tell yet. No JSON starts as they do. */
function showsEvents(start: Buffer, mayBeTable: boolean): boolean | undefined {
  const text = firstCharacters(start);
  const found = TELLING_LINE.exec(text);
  if (!found || /^(\xef\xbb?|\xff|\xfe)$/.test(text)) return undefined;
  const [line] = found;
  const isOpen = found.index + line.length === text.length;
  if (isOpen && FIELDS.some((field) => field.startsWith(line))) return undefined;
  // A table's header may be a flat key such as `data:id`.
  return (mayBeTable ? /^data:[ {]/ : /^data:/).test(line);
}

/** Whether the input is events, and all its bytes from the start. */
export async function detectEvents(reads: Reads, mayBeTable = false): Promise<[boolean, Reads]> {
  const [start, all] = await peek(
    reads,
    (first) => showsEvents(first, mayBeTable) !== undefined || first.length > MOST_PEEKED,
  );
  return [showsEvents(start, mayBeTable) ?? false, all];
}

/** The same bytes, for an edit. */
export async function unlessEvents(reads: Reads, name: string): Promise<Reads> {
  const [isEvents, all] = await detectEvents(reads);
  if (!isEvents) return all;
  await reads.return(undefined);
  const advice = "Edit their data as JSON Lines, which stepwalk '$' prints.";
  throw new InputError('these are server-sent events, which cannot be edited', name, advice);
}

export async function* documentsOfEvents(
  run: Invocation,
  reads: Reads,
  name: string,
  { strict, skipInvalid }: InputOptions,
): Reads {
  let [skipped, firstSkipped] = [0, 0];
  const skip = (line: number) => {
    firstSkipped ||= line;
    skipped++;
  };
  const events = new Events(
    { lines: true, lenient: !strict, bigint: false, maxKeptBytes: MAX_WHOLE_FILE_BYTES },
    skipInvalid ? skip : undefined,
  );
  function* documentsIn(read: Uint8Array, isLast: boolean) {
    for (const { buffer } of events.read(read, isLast)) yield Buffer.from(buffer);
  }
  try {
    for await (const read of reads) {
      yield* documentsIn(read, false);
      if (events.isDone) return;
    }
    yield* documentsIn(new Uint8Array(0), true);
  } catch (error) {
    if (error instanceof JsonSyntaxError)
      throw new InputError(error.problem, `${name}:${error.line}:${error.column}`);
    throw error instanceof LimitError
      ? new InputError(error.message.replace(' (maxKeptBytes)', ''), name)
      : error;
  } finally {
    const what = `${counted(skipped, 'event')} whose data is not JSON`;
    if (skipped > 0) run.lastWords.push(`${name}: skipped ${what}, from line ${firstSkipped} on`);
    if (events.hasRest) run.lastWords.push(`${name}: what follows [DONE] was not read`);
  }
}
