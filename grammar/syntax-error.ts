// The error for a malformed path, with a caret under the place.

export type PathSyntaxCode = 'path-syntax' | 'path-too-long' | 'path-too-deep' | 'path-not-plain';

/**
 * What a piece of advice points to. `syntax` is about the path's text alone. Each other kind names the
 * function or option of the library that the advice recommends, so that a tool can offer its own instead.
 */
export type AdviceKind =
  | 'syntax'
  | 'append'
  | 'extractor'
  | 'fallback'
  | 'fromJsonpathPlus'
  | 'fromPointer'
  | 'functions'
  | 'nodes'
  | 'path'
  | 'values'
  | 'where';

/** One piece of advice on a malformed path. */
export interface Advice {
  readonly kind: AdviceKind;
  readonly text: string;
}

/** Text with its control and direction characters escaped, so it is safe in a terminal or log. */
export function printable(text: string): string {
  return text.replace(
    // Written as ranges, because `\p{…}` would load Unicode tables when the library is imported.
    /[^ -~\xa0-\u2027\u202f-\u2065\u206a-\ud7ff\ue000-\u{10ffff}]/gu,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

/** The text around an offset on one line, and a caret on the next. */
function pointAt(text: string, offset: number): string {
  const show = (start: number, end: number) =>
    printable(text.slice(start, end).replace(/[\t\n\r]/g, ' '));
  const before = offset > 60 ? `…${show(offset - 60, offset)}` : show(0, offset);
  const after = show(offset, offset + 60) + (text.length > offset + 60 ? '…' : '');
  return `  ${before}${after}\n  ${before.replace(/./gu, ' ')}^`;
}

/** A path is malformed. The message shows the place, what was expected and the likely fix. */
export class PathSyntaxError extends SyntaxError {
  override readonly name = 'PathSyntaxError';
  declare readonly code: PathSyntaxCode;
  /** What is wrong, in one line and without advice. */
  declare readonly problem: string;
  /** The text that was read. */
  declare readonly path: string;
  /** Where in the path the fault is, in UTF-16 code units from 0. */
  declare readonly offset: number;
  /** The message's advice, without the fix. */
  declare readonly advice: readonly Advice[];
  /** The corrected path, where what was meant is certain. */
  declare readonly fix?: string | undefined;

  constructor(code: PathSyntaxCode, problem: string, path: string, offset: number, help = '') {
    super(`${problem}\n${pointAt(path, offset)}${help && `\n${help}`}`);
    Object.assign(this, { code, problem, path, offset, advice: [] });
  }
}
