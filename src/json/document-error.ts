// The error for a document that is valid JSON, but cannot be read.

export type DocumentFault =
  /** More than the reader may hold has been kept of it. */
  | { readonly kind: 'too-large' }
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
