// A source of server-sent events as a source of their documents.
import { NO_BYTES } from './bytes.js';
import { Events } from './events.js';
import type { JsonSettings } from './options.js';
import type { ChunkReader } from './sources.js';
import { chunkOf } from './whole-text.js';

export function eventReaderOf(source: ChunkReader, settings: JsonSettings): ChunkReader {
  const events = new Events(settings);
  async function* documents() {
    while (!events.isDone) {
      const { done, value } = await source.read();
      const chunk = done ? NO_BYTES : chunkOf(value);
      // What is no chunk is passed on, to be refused as in any stream.
      yield* chunk === undefined ? [value] : events.read(chunk, done === true);
      if (done) return;
    }
    // The server may keep the connection open. A source that is stuck must not hold up the end.
    (async () => source.cancel())().catch(() => {});
  }
  const chunks = documents();
  return { read: () => chunks.next(), cancel: (reason) => source.cancel(reason) };
}
