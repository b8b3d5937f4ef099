// The advice for `list[]` in the path of an edit. In a read, its writer means every element. In an edit
// they usually mean a new one, and the usual fix, `list[*]`, would overwrite the list.

import { advisedError, onSyntax } from '../../grammar/advised-error.js';
import { PathSyntaxError } from '../../grammar/syntax-error.js';
import { shown } from './print.js';

/** The error with that advice, if empty brackets after a path caused it; otherwise the error itself. */
export function withAppendAdvice(
  error: unknown,
  path: unknown,
  parse: (text: string) => unknown,
): unknown {
  if (!(error instanceof PathSyntaxError) || typeof path !== 'string') return error;
  const { offset } = error;
  const before = path.slice(0, offset).trimEnd();
  if (path[offset] !== ']' || !before.endsWith('[')) return error;
  const list = before.slice(0, /(^|[^\\])\.\[$/.test(before) ? -2 : -1) || '$';
  try {
    parse(list);
  } catch {
    // The brackets are inside a filter, or after an operator.
    return error;
  }
  const text = `To add an element, use append() with the path ${shown(list)}`;
  return advisedError(error, {
    advice: [{ kind: 'append', text }, onSyntax('Use [*] only to change every element')],
  });
}
