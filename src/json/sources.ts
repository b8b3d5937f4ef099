// The kinds of stream that `streamJson` reads, behind one interface.
import { describe } from '../model/describe.js';
import { tagOf } from '../model/kinds.js';
import type { Json } from './whole-text.js';
import { chunkOf } from './whole-text.js';

interface ByteStream {
  getReader(): {
    read(): Promise<{ done?: boolean | undefined; value?: unknown }>;
    cancel(reason?: unknown): Promise<void>;
    releaseLock?(): void;
  };
}

/** A Response, a ReadableStream, a Blob, a Node stream, an async iterable of chunks, or the JSON itself. */
export type JsonSource =
  | Json
  | ByteStream
  | AsyncIterable<Json>
  | { readonly body: ByteStream | AsyncIterable<Json> | null; readonly bodyUsed: boolean }
  | { stream(): ByteStream }
  | { arrayBuffer(): Promise<ArrayBuffer> };

export interface ChunkReader {
  read(): Promise<{ done?: boolean | undefined; value?: unknown }>;
  cancel(reason?: unknown): unknown;
}

type AnySource = Partial<
  ByteStream &
    AsyncIterable<unknown> &
    Record<
      'body' | 'bodyUsed' | 'readableEnded' | 'stream' | 'destroy' | 'on' | 'method' | 'respond',
      unknown
    > & {
      arrayBuffer(): unknown;
    }
>;

/** No JSON text looks like this. */
const FILE_NAME = /^(?!\/\/)[\w./\\:~-]{1,300}\.(?:json\w?|ndjson|log)$/;

async function* once(read: () => unknown) {
  yield read();
}

/** Unlocks the stream however the reading ends. */
function webReaderOf(stream: ByteStream, isRequest: boolean): ChunkReader {
  const reader = stream.getReader();
  return {
    async read() {
      const result = await reader.read();
      if (result.done) reader.releaseLock?.();
      return result;
    },
    cancel(reason) {
      const cancelled = isRequest || reader.cancel(reason);
      reader.releaseLock?.();
      return cancelled;
    },
  };
}

/** False for text, bytes and a Blob. A Response says by itself that it has been read. */
export function isReadOnce(source: JsonSource): boolean {
  return 'getReader' in Object(source) || Symbol.asyncIterator in Object(source);
}

/** A request that a server has received is never cancelled: the answer needs its connection. */
export function readerOf(given: unknown, isOfRequest = false): ChunkReader {
  if (typeof given === 'string' && FILE_NAME.test(given))
    throw new TypeError('A string is the JSON itself; for a file, pass createReadStream(name)');
  const source: AnySource = chunkOf(given) === undefined ? Object(given) : once(() => given);
  // Middleware such as `express.json()` leaves a request that would read as empty.
  if (source.bodyUsed || source.readableEnded)
    throw new TypeError('The body has already been read');
  if (source.getReader) return webReaderOf(source as ByteStream, isOfRequest);
  // A client's response has no method. A server's HTTP/2 stream has none either, but can respond.
  const isRequest = Boolean(source.method || source.respond);
  const iterator = source[Symbol.asyncIterator]?.();
  if (iterator) {
    return {
      read: () => iterator.next(),
      async cancel() {
        if (typeof source.destroy !== 'function') return iterator.return?.();
        // Before its first read, nothing listens for the stream's errors, and one would end the process.
        if (typeof source.on === 'function') source.on('error', () => {});
        // A Node stream's iterator would go on waiting for a chunk before it returned.
        if (!isRequest) return source.destroy();
        // The rest is dropped, since a client may not read the answer until it has sent everything.
        while (!(await iterator.next()).done);
      },
    };
  }
  if (source.bodyUsed === false && source.body) return readerOf(source.body, isRequest);
  if (typeof source.stream === 'function') return readerOf(source.stream());
  if (source.arrayBuffer) return readerOf(once(() => source.arrayBuffer?.()));
  if (source.bodyUsed === false && source.body === null) return readerOf('');
  const fix = tagOf(given) === 'Promise' ? '; await it first' : '';
  throw new TypeError(
    `Expected a Response, a Blob, a stream or JSON text, not ${describe(given)}${fix}`,
  );
}
