// The error for a document that is valid JSON, but cannot be read.

export type DocumentFault =
  /** More than the reader may hold has been kept of it. */
  | { readonly kind: 'too-large' }
  /** It is wanted as its own bytes, and has more than these. */
  | { readonly kind: 'piece-too-large'; readonly maxBytes: number }
  /** The last of two equal keys should win, but elements under the first have been given out. */
  | { readonly kind: 'repeated-key'; readonly key: string };

export class DocumentError extends Error {
  override readonly name = 'DocumentError';

  constructor(
    readonly fault: DocumentFault,
    /** The document's first line. */
    readonly line: number,
  ) {
    super(`The document at line ${line} cannot be read: ${fault.kind}`);
  }
}
