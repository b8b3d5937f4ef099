// Finds the end of a filter, whose strings, patterns and queries can hold brackets of their own.
import type { Before, Holding, IsLiteral } from './text.js';

/** The text after the bracket that closes its first one; `unknown` if that is not found. */
export type AfterSelectors<Text> = Text extends `[${infer Inside}`
  ? AfterClosing<Inside, '['>
  : unknown;

/** The text after the mark that closes a bracket, a string or a pattern; `unknown` if that is not found. */
export type AfterClosing<Inside, Opener extends string> = Skip<Inside, CloserOf<Opener>, []>;

/** The text before and after the `[?` of a filter that is not closed; `false` if there is none. */
export type OpenFilter<
  Text,
  Done extends string = '',
  Passed extends unknown[] = [],
> = Text extends `${infer Head}[?${infer Inside}`
  ? AfterSelectors<`[?${Inside}`> extends infer Rest extends string
    ? Text extends `${infer Closed}${Rest}`
      ? Passed['length'] extends MostMarks
        ? false
        : OpenFilter<Rest, `${Done}${Closed}`, [...Passed, unknown]>
      : false
    : [`${Done}${Head}`, Inside]
  : false;

/** Keeps the recursion far from the compiler's own limit. */
type MostMarks = 100;

/** `Awaited` holds the marks that close what is open, the innermost first. */
type Skip<Text, Awaited, Passed extends unknown[]> = Awaited extends `${infer Closer}${infer Outer}`
  ? Passed['length'] extends MostMarks
    ? unknown
    : NextMark<Text, Closer, Outer> extends [infer Mark extends string, infer Rest]
      ? Mark extends '\\'
        ? Skip<WithoutFirst<Rest>, Awaited, [...Passed, unknown]>
        : Skip<
            Rest,
            Mark extends Closer ? Outer : `${CloserOf<Mark>}${Awaited}`,
            [...Passed, unknown]
          >
      : unknown
  : Text;

type CloserOf<Mark> = Mark extends '[' ? ']' : Mark;
type WithoutFirst<Text> = Text extends `${infer _First}${infer Rest}` ? Rest : '';

/** The next mark that opens, closes or escapes something, and the text after it. */
type NextMark<Text, Closer extends string, Outer> = Text extends `${infer Head}${Closer}${string}`
  ? IsLiteral<Head> extends true
    ? Text extends `${BeforeOpener<Before<Head, '\\'>, Closer, Outer>}${infer Mark}${infer Rest}`
      ? [Mark, Rest]
      : unknown
    : unknown
  : unknown;

/** Nothing opens inside a string or a pattern's class, and only a class inside a pattern. */
type BeforeOpener<Head, Closer, Outer> = (Closer extends '/'
  ? Before<Head, '['>
  : Closer extends ']'
    ? Outer extends Holding<'/'>
      ? Head
      : Before<Before<Before<Before<Head, '['>, '/'>, '"'>, "'">
    : Head) &
  string;
