// The kinds of stream that `streamJson` reads, behind one interface.
import { describe } from '../model/describe.js';
import { tagOf } from '../model/kinds.js';
import type { Json } from './whole-text.js';
import { chunkOf } from './whole-text.js';

interface ByteStream {
  getReader(): {
    read(): Promise<{ done?: boolean | undefined; value?: unknown }>;
    cancel(reason?: unknown): Promise<void>;
  };
}

/** A Response, a ReadableStream, a Blob, a Node stream, an async iterable of chunks, or the JSON itself. */
export type JsonSource =
  | Json
  | ByteStream
  | AsyncIterable<Json>
  | { readonly body: ByteStream | AsyncIterable<Json> | null; readonly bodyUsed: boolean }
  | { stream(): ByteStream };

export interface ChunkReader {
  read(): Promise<{ done?: boolean | undefined; value?: unknown }>;
  cancel(reason?: unknown): unknown;
}

type AnySource = Partial<
  ByteStream &
    AsyncIterable<unknown> &
    Record<'body' | 'bodyUsed' | 'stream' | 'destroy' | 'on', unknown>
>;

async function* once(json: unknown) {
  yield json;
}

export function readerOf(given: unknown): ChunkReader {
  const source: AnySource = chunkOf(given) === undefined ? Object(given) : once(given);
  if (source.getReader) return source.getReader();
  const iterator = source[Symbol.asyncIterator]?.();
  if (iterator) {
    return {
      read: () => iterator.next(),
      // A Node stream's iterator would go on waiting for a chunk before it returned.
      cancel() {
        if (typeof source.destroy !== 'function') return iterator.return?.();
        // Before its first read, nothing listens for the stream's errors, and one would end the process.
        if (typeof source.on === 'function') source.on('error', () => {});
        return source.destroy();
      },
    };
  }
  if (source.bodyUsed) throw new TypeError('The body has already been read');
  if (source.bodyUsed === false) return readerOf(source.body ?? '');
  if (typeof source.stream === 'function') return readerOf(source.stream());
  const fix = tagOf(given) === 'Promise' ? '; await it first' : '';
  throw new TypeError(
    `Expected a Response, a Blob, a stream or JSON text, not ${describe(given)}${fix}`,
  );
}
