// Reads the unfinished path before the cursor, to tell whose key is being typed.

export interface Typing {
  /** A path to the values whose keys would fit. */
  readonly owners: string;
  /** What opened the key. It is empty at the start of a path. */
  readonly opener: '' | '.' | '..' | '[';
  /** Where the opener stands. */
  readonly from: number;
  readonly typed: string;
  readonly isInFilter: boolean;
}

/** The inside of a bracket or parenthesis, or the whole path. */
interface Scope {
  /** Where the query that is being read starts. */
  start: number;
  /** A path to what `@` means, inside a filter. */
  current: string | undefined;
  /** For a bracket: where it opens, and the path before it. */
  readonly bracket?: { readonly at: number; readonly owners: string };
}

/** An escape, a string that may be unfinished, a pattern after `=~`, or one character. */
const PIECE = /\\.|'(?:\\.|[^'\\])*'?|"(?:\\.|[^"\\])*"?|=~\s*\/(?:\\.|[^/\\])*\/?|./gs;
const ENDS_QUERY = /^[\s,!=<>&|?]/;
/** The characters of a name without quotes. */
export const NAME = String.raw`[^\s.[\]()'",*?!=<>&|~^\\]*`;
const LAST_NAME = new RegExp(String.raw`(\.\.|\.|^)(${NAME})$`);

function fromRoot(query: string, { current }: Scope): string {
  return current === undefined ? query : query.replace(/^@/, () => current);
}

function innermostScope(text: string): Scope {
  const outer: Scope[] = [];
  let scope: Scope = { start: 0, current: undefined };
  for (const { 0: piece, index } of text.matchAll(PIECE)) {
    const start = index + piece.length;
    if (piece === '[' || piece === '(') {
      const owners = fromRoot(text.slice(scope.start, index), scope);
      outer.push(scope);
      const bracket = piece === '[' ? { at: index, owners } : undefined;
      scope = { start, current: scope.current, bracket };
    } else if (piece === ']' || piece === ')') {
      scope = outer.pop() ?? scope;
    } else if (ENDS_QUERY.test(piece)) {
      if (piece === '?' && scope.bracket) scope.current = `${scope.bracket.owners}[*]`;
      scope.start = start;
    }
  }
  return scope;
}

export function typingAtEndOf(text: string): Typing | undefined {
  const scope = innermostScope(text);
  const { bracket, start } = scope;
  const query = text.slice(start);
  const isInFilter = scope.current !== undefined;
  if (bracket && start === bracket.at + 1) {
    if (!/^(['"][^'"]*)?$/.test(query)) return undefined;
    const { owners, at } = bracket;
    return { owners, opener: '[', from: at, typed: query.slice(1), isInFilter };
  }
  const name = LAST_NAME.exec(query);
  if (!name || /^['"]/.test(query)) return undefined;
  const [, opener, typed] = name as unknown as [string, Typing['opener'], string];
  // In a filter a query starts with `@` or `$`. Anything else there is a literal or a function.
  if (isInFilter ? !opener || !/^[@$]/.test(query) : bracket || /^[@$]$/.test(query))
    return undefined;
  const owners = fromRoot(query.slice(0, name.index), scope);
  return { owners, opener, from: start + name.index, typed, isInFilter };
}
