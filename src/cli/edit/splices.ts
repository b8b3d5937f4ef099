// Changes to a document's text that follow its own layout, and touch nothing else.
import { jsonText } from '../json/write.js';
import type { Child, Span } from './outline.js';

export interface Splice {
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

const insertion = (at: number, text: string): Splice => ({ start: at, end: at, text });
const deletion = (start: number, end: number): Splice => ({ start, end, text: '' });

/** Blanks and comments up to the end of the line, if nothing else is left on it. */
const REST_OF_LINE = /(?:[ \t]|\/\*(?:[^*]|\*(?!\/))*\*\/)*(?:\/\/[^\r\n]*)?(?=[\r\n])/y;
const BLANKS = /[ \t]*/y;
const LINE_END = /[ \t]*(?:\r\n?|\n)/y;

export function applied(text: string, splices: readonly Splice[]): string {
  const pieces: string[] = [];
  let done = 0;
  for (const splice of splices.toSorted((one, other) => one.start - other.start)) {
    // Deletions may overlap.
    pieces.push(text.slice(done, Math.max(done, splice.start)), splice.text);
    done = Math.max(done, splice.end);
  }
  return pieces.join('') + text.slice(done);
}

export class Splicer {
  private readonly lineEnd: string;
  /** One level of indentation; none if the document is not indented. */
  private readonly unit: string | undefined;
  private readonly colon: string;

  constructor(
    private readonly text: string,
    root: Span,
  ) {
    const own = text.slice(root.start, root.end);
    this.lineEnd = /\r\n?|\n/.exec(own)?.[0] ?? '\n';
    const indented = root.children?.find(({ start }) => this.startsLine(start));
    this.unit = indented
      ? this.indentAt(indented.start).slice(this.indentAt(root.start).length)
      : /[\r\n]([ \t]+)/.exec(own)?.[1];
    this.colon = /"([ \t]*:[ \t]?)/.exec(own)?.[1] ?? (this.unit === undefined ? ':' : ': ');
  }

  /** `child` is where the value stands, unless it is the whole document. */
  replace(span: Span, value: unknown, child: Child | undefined): Splice {
    const hasLines = !child || this.startsLine(child.start);
    const indent = hasLines ? this.indentAt(child?.start ?? span.start) : undefined;
    return { start: span.start, end: span.end, text: this.spell(value, indent) };
  }

  /** Adds members, or elements if they have no names, after those that the container has. */
  append(
    container: Span,
    added: readonly [string | undefined, unknown][],
    child: Child | undefined,
  ): Splice[] {
    const { text, lineEnd, unit } = this;
    const spelled = (indent: string | undefined) =>
      added.map(([name, value]) => {
        const key = name === undefined ? '' : JSON.stringify(name) + this.colon;
        return key + this.spell(value, indent);
      });
    const [first, second] = container.children ?? [];
    const last = container.children?.at(-1);
    if (!first || !last) {
      const inside = text.slice(container.start + 1, container.end - 1);
      const hasLines = /[\r\n]/.test(inside);
      if (
        !hasLines &&
        (unit === undefined || inside.trim() || (child && !this.startsLine(child.start)))
      )
        return [insertion(container.start + 1, spelled(undefined).join(this.comma()))];
      const outer = this.indentAt(container.start);
      const indent = outer + (unit ?? '  ');
      const lines = spelled(indent).map((entry) => lineEnd + indent + entry);
      const at = container.start + 1 + inside.trimEnd().length;
      if (hasLines) return [insertion(this.endOfLine(at), lines.join(','))];
      return [{ start: at, end: container.end - 1, text: lines.join(',') + lineEnd + outer }];
    }
    const indent = this.startsLine(last.start) ? this.indentAt(last.start) : undefined;
    if (indent === undefined) {
      const gap = second && first.comma ? text.slice(first.comma, second.start) : '';
      const comma = /^,[ \t]*$/.test(gap) ? gap : this.comma();
      return [insertion(last.value.end, comma + spelled(undefined).join(comma))];
    }
    const lines = spelled(indent).map((entry) => lineEnd + indent + entry);
    // A comment after the last child stays with it, and so does the habit of a trailing comma.
    if (last.comma !== undefined)
      return [insertion(this.endOfLine(last.comma + 1), `${lines.join(',')},`)];
    return [
      insertion(last.value.end, ','),
      insertion(this.endOfLine(last.value.end), lines.join(',')),
    ];
  }

  /** Removes children with their commas, and any line that is left empty. Comments beside them stay. */
  remove({ children = [] }: Span, removed: ReadonlySet<Child>): Splice[] {
    const lastKept = children.findLastIndex((child) => !removed.has(child));
    const splices = children.flatMap((child, at) =>
      removed.has(child) ? this.removal(child, lastKept >= 0 && at > lastKept) : [],
    );
    const { comma } = children[lastKept] ?? {};
    const hadTrailingComma = children.at(-1)?.comma !== undefined;
    if (comma !== undefined && !hadTrailingComma) splices.push(deletion(comma, comma + 1));
    return splices;
  }

  private removal({ start, value, comma }: Child, endsContainer: boolean): Splice[] {
    const isAttached = comma === this.endOf(BLANKS, value.end);
    const end = isAttached ? (comma as number) + 1 : value.end;
    const apart = comma === undefined || isAttached ? [] : [deletion(comma, comma + 1)];
    const before = this.startOfBlanks(start);
    const lineEnd = this.endOf(LINE_END, end);
    if (this.startsLine(start) && lineEnd !== undefined)
      return [deletion(before, lineEnd), ...apart];
    if (!this.startsLine(start) && (endsContainer || lineEnd !== undefined))
      return [deletion(before, end), ...apart];
    return [deletion(start, this.endOf(BLANKS, end) ?? end), ...apart];
  }

  /** On one line without `indent`. */
  private spell(value: unknown, indent: string | undefined): string {
    const { unit, lineEnd } = this;
    if (indent === undefined || unit === undefined) return jsonText(value);
    return jsonText(value, { pretty: true }).replace(
      /\n( *)/g,
      (_, spaces: string) => lineEnd + indent + unit.repeat(spaces.length / 2),
    );
  }

  private comma(): string {
    return this.colon.endsWith(' ') ? ', ' : ',';
  }

  private endOf(pattern: RegExp, at: number): number | undefined {
    pattern.lastIndex = at;
    return pattern.test(this.text) ? pattern.lastIndex : undefined;
  }

  private endOfLine(at: number): number {
    return this.endOf(REST_OF_LINE, at) ?? at;
  }

  private startOfBlanks(end: number): number {
    let at = end;
    while (this.text[at - 1] === ' ' || this.text[at - 1] === '\t') at--;
    return at;
  }

  private startsLine(at: number): boolean {
    return /[\r\n]/.test(this.text.charAt(this.startOfBlanks(at) - 1));
  }

  /** The indentation of the line that a position is on. */
  private indentAt(position: number): string {
    let start = position;
    while (start > 0 && this.text[start - 1] !== '\n' && this.text[start - 1] !== '\r') start--;
    return this.text.slice(start, this.endOf(BLANKS, start));
  }
}
