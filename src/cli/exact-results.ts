// Gives a search's results with exact numbers, parsing the document again only if one was rounded.
import type { ExactPath } from './exact-path.js';
import type { Document } from './input/document.js';

/** A value or row with its numbers as written, or `undefined` if that takes a second parse. */
function unrounded(result: unknown, document: Document): unknown {
  if (!(result instanceof Map)) return document.unrounded(result);
  for (const [name, cell] of result) {
    const exact = document.unrounded(cell);
    if (exact === undefined && cell !== undefined) return undefined;
    if (exact !== cell) result.set(name, exact);
  }
  return result;
}

/**
 * Hands `take` the values or rows that `find` gives, with exact numbers, until it returns false.
 * At the first result that may be rounded, the search starts over and skips what it has handed on.
 */
export function eachExactResult(
  document: Document,
  paths: readonly ExactPath[],
  find: (root: unknown) => Iterable<unknown>,
  take: (result: unknown) => boolean,
): void {
  let taken = 0;
  const search = (): boolean => {
    let position = 0;
    for (const result of find(document.value)) {
      if (position++ < taken) continue;
      const exact = unrounded(result, document);
      if (exact === undefined) return false;
      taken++;
      if (!take(exact)) break;
    }
    return true;
  };
  if (paths.some((path) => path.needsExactNumbers(document))) document.exactValue();
  if (search()) return;
  document.exactValue();
  search();
}
