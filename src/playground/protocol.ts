// What the page asks of its worker. Each request is complete in itself, so a worker can be ended and
// replaced at any time.

/** A stretch of the document, in UTF-16 code units. */
import type { Span } from '../json/outline.js';

export type { Span };

export interface Source {
  readonly text: string;
  /** The name of the file that it came from, if any. */
  readonly name?: string | undefined;
}

/** The options of `stepwalk/json` that a document needs. */
export interface Dialect {
  readonly lines: boolean;
  readonly bigint: boolean;
  readonly lenient: boolean;
}

export type Summary =
  | { readonly kind: 'empty' }
  | { readonly kind: 'invalid'; readonly message: string; readonly offset: number | undefined }
  | {
      readonly kind: 'valid';
      readonly dialect: Dialect;
      readonly values: number;
      /** A few paths that find something in this document. */
      readonly starters: readonly string[];
    };

export interface Query {
  readonly path: string;
  readonly strict: boolean;
}

export const VIEWS = ['matches', 'json', 'flat', 'table'] as const;
export type View = (typeof VIEWS)[number];

export interface Place {
  readonly path: string;
  /** A computed value, such as a count, is nowhere in the document. */
  readonly span: Span | undefined;
}

export interface Entry extends Place {
  readonly preview: string;
}

export interface Cell {
  readonly text: string;
  /** A string is shown without its quotes, and anything else as JSON. */
  readonly isString: boolean;
}

export interface TableRow extends Place {
  readonly cells: readonly (Cell | undefined)[];
}

export type Content =
  | { readonly kind: 'entries'; readonly entries: readonly Entry[] }
  | { readonly kind: 'lines'; readonly lines: readonly string[] }
  | {
      readonly kind: 'table';
      readonly columns: readonly string[];
      readonly hiddenColumns: number;
      readonly rows: readonly TableRow[];
    };

export interface Page {
  readonly content: Content;
  /** Counted from 0. */
  readonly number: number;
  readonly size: number;
  /** How many rows the view has, or has at least if it is not counted to its end. */
  readonly rows: number;
  readonly isCounted: boolean;
}

export interface SyntaxProblem {
  readonly kind: 'syntax-error';
  readonly problem: string;
  readonly offset: number;
  readonly advice: readonly string[];
  readonly fix: string | undefined;
}

export type Outcome =
  | SyntaxProblem
  | { readonly kind: 'no-path' | 'no-document' }
  | { readonly kind: 'failed'; readonly message: string }
  | {
      readonly kind: 'no-match';
      readonly singular: boolean;
      readonly message: string;
      readonly suggestion: string | undefined;
    }
  | {
      readonly kind: 'found';
      readonly singular: boolean;
      readonly count: number;
      readonly page: Page;
    };

export type Picked =
  | { readonly kind: 'value'; readonly path: string; readonly siblings: readonly string[] }
  | { readonly kind: 'repeated-key'; readonly key: string }
  | { readonly kind: 'nothing' };

export interface KeyCompletion extends Span {
  readonly label: string;
  readonly preview: string;
  /** What replaces this span of the path. */
  readonly insert: string;
}

export type Translation = SyntaxProblem | { readonly kind: 'translated'; readonly path: string };

export interface Methods {
  /** Decodes a file or pasted text, and indents it if it is minified. */
  open(input: Blob | string): Promise<{ text: string; isIndented: boolean }>;
  load(source: Source): Summary;
  indent(nothing: null): string;
  run(request: Query & { view: View; page: number }): Outcome;
  /** The start and end of each stretch that matches, in order and without overlaps. */
  highlight(query: Query): Int32Array;
  /** The whole result as JSON: its values, or its flat keys. */
  write(request: Query & { flat: boolean }): string;
  pick(request: { offset: number; strict: boolean }): Picked;
  complete(request: Query & { cursor: number }): KeyCompletion[];
  /** A path as strict mode accepts it, where it has such a spelling. */
  respell(query: Query): string;
  translate(query: Query): Translation;
  translationToOffer(query: Query): string | undefined;
}

export type Method = keyof Methods;
export type Argument<M extends Method> = Parameters<Methods[M]>[0];
export type Answer<M extends Method> = Awaited<ReturnType<Methods[M]>>;

export interface Request {
  readonly method: Method;
  readonly argument: unknown;
}

export type Reply = { readonly answer: unknown } | { readonly failure: string };
