// Changes to a document's text that follow its own layout, and touch nothing else.
import type { Outline } from '../../json/outline.js';
import { isLineEnd, kindAt, tokenEnd } from '../../json/text-tokens.js';
import { jsonText } from '../json/write.js';
import { requireRoomForValue, requireRoomToGrow } from './room.js';

export interface Splice {
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

/** A member to add or, without a name, an element. */
export type Entry = readonly [name: string | undefined, value: unknown];

const insertion = (at: number, text: string): Splice => ({ start: at, end: at, text });
const deletion = (start: number, end: number): Splice => ({ start, end, text: '' });

const BLANKS = /[ \t]*/y;
const LINE_END = /[ \t]*(?:\r\n?|\n)/y;
const TEXT_END = /[ \t]*$/y;

export function applied(text: string, splices: readonly Splice[]): string {
  const added = splices.reduce((sum, splice) => sum + splice.text.length, 0);
  requireRoomToGrow(text, added);
  const pieces: string[] = [];
  let done = 0;
  for (const splice of splices.toSorted((one, other) => one.start - other.start)) {
    // Deletions may overlap.
    pieces.push(text.slice(done, Math.max(done, splice.start)), splice.text);
    done = Math.max(done, splice.end);
  }
  return pieces.join('') + text.slice(done);
}

interface Layout {
  readonly lineEnd: string;
  /** One level of indentation; none if the document is not indented. */
  readonly unit: string | undefined;
  readonly colon: string;
}

/** Makes the splices of one document. Values are given by their numbers in the outline. */
export class Splicer {
  private readonly text: string;
  private knownLayout: Layout | undefined;

  constructor(
    private readonly outline: Outline,
    private readonly root: number,
  ) {
    this.text = outline.text;
  }

  replace(id: number, value: unknown): Splice {
    const { outline, text } = this;
    const [start, end] = [outline.startOf(id), outline.endOf(id)];
    const hasLines = this.hasOwnLine(id) && this.layout.unit !== undefined;
    const spelled = this.spell(
      value,
      hasLines ? this.indentAt(outline.entryStartOf(id)) : undefined,
    );
    if (id !== this.root || kindAt(spelled, 0) !== 'word') return { start, end, text: spelled };
    // Documents may touch, as in `{}{}`, but two numbers would run together.
    const before = start > 0 && !/blank|comment/.test(kindAt(text, start - 1)) ? '\n' : '';
    return { start, end, text: before + spelled + (this.touchesWord(end) ? '\n' : '') };
  }

  /** Removes some children of a container, and adds others at its end. */
  exchange(container: number, removed: ReadonlySet<number>, added: readonly Entry[]): Splice[] {
    if (removed.size === 0) return added.length === 0 ? [] : this.append(container, added);
    if (added.length === 0) return this.remove(container, removed);
    const { outline } = this;
    const last = outline.childrenOf(container).at(-1) as number;
    const earlier = this.remove(container, new Set([...removed].filter((id) => id !== last)));
    if (!removed.has(last)) return earlier.concat(this.append(container, added));
    const [start, end] = [outline.entryStartOf(last), outline.endOf(last)];
    const indent = this.hasOwnLine(last) ? this.indentAt(start) : undefined;
    const after = (outline.commaAfter(last) ?? end - 1) + 1;
    const hasComment = this.endOfLine(after) > (this.endOf(BLANKS, after) as number);
    // The new children take the place of the last, unless they would get the comment that is about it.
    if (indent !== undefined && hasComment)
      return earlier.concat(this.removal(last, false), this.append(container, added, false));
    const comma = indent === undefined ? this.comma() : `,${this.layout.lineEnd}${indent}`;
    return [...earlier, { start, end, text: this.entries(added, indent).join(comma) }];
  }

  /** Removes the whole document, with its line if nothing else is on that. */
  removeDocument(): Splice {
    const { outline, text, root } = this;
    const [start, end] = [outline.startOf(root), outline.endOf(root)];
    // In a JSON text sequence, each record starts with this separator.
    const before = this.startOfBlanks(text[start - 1] === '\x1e' ? start - 1 : start);
    const startsLine = before === 0 || isLineEnd(text, before - 1) || text[before - 1] === '\ufeff';
    const lineEnd = this.endOf(LINE_END, end) ?? this.endOf(TEXT_END, end);
    if (startsLine && lineEnd !== undefined) return deletion(before, lineEnd);
    return { start, end, text: this.touchesWord(end) ? '\n' : '' };
  }

  /** Adds members, or elements if they have no names, after those that the container has. */
  private append(container: number, added: readonly Entry[], lastStays = true): Splice[] {
    const { outline, text } = this;
    const children = outline.childrenOf(container);
    const [first, second] = children;
    const last = children.at(-1);
    if (first === undefined || last === undefined) return [this.fill(container, added)];
    const end = outline.endOf(last);
    if (!this.hasOwnLine(last)) {
      const gap = second ? text.slice(outline.commaAfter(first), outline.entryStartOf(second)) : '';
      const comma = /^,[ \t]*$/.test(gap) ? gap : this.comma();
      return [insertion(end, comma + this.entries(added, undefined).join(comma))];
    }
    const indent = this.indentAt(outline.entryStartOf(last));
    // A comment after the last child stays with it, and so does the habit of a trailing comma.
    const comma = outline.commaAfter(last);
    const at = this.endOfLine(comma === undefined ? end : comma + 1);
    const lines = this.lines(added, indent, at);
    if (comma !== undefined) return [insertion(at, `${lines},`)];
    return [insertion(end, lastStays ? ',' : ''), insertion(at, lines)];
  }

  /** Removes children with their commas, and any line that is left empty. Comments beside them stay. */
  remove(container: number, removed: ReadonlySet<number>): Splice[] {
    const { outline } = this;
    const children = outline.childrenOf(container);
    const lastKept = children.findLast((child) => !removed.has(child));
    const splices: Splice[] = [];
    for (const child of removed)
      splices.push(...this.removal(child, lastKept !== undefined && child > lastKept));
    const comma = lastKept === undefined ? undefined : outline.commaAfter(lastKept);
    const hadTrailingComma = outline.commaAfter(children.at(-1) as number) !== undefined;
    if (comma !== undefined && !hadTrailingComma) splices.push(deletion(comma, comma + 1));
    return splices;
  }

  /** Gives an empty container its first children, after any comments that it holds. */
  private fill(container: number, added: readonly Entry[]): Splice {
    const { outline, text } = this;
    const { unit, lineEnd } = this.layout;
    const [inside, closer] = [outline.startOf(container) + 1, outline.endOf(container) - 1];
    let afterComments = inside;
    for (let at = inside; at < closer; at = tokenEnd(text, at))
      if (kindAt(text, at) === 'comment') afterComments = tokenEnd(text, at);
    const hasLines = /[\r\n]/.test(text.slice(inside, closer));
    if (!hasLines && (unit === undefined || afterComments > inside || !this.hasOwnLine(container)))
      return insertion(inside, this.entries(added, undefined).join(this.comma()));
    const outer = this.indentAt(inside);
    const at = this.endOfLine(afterComments);
    const lines = this.lines(added, outer + (unit ?? '  '), at);
    if (hasLines) return insertion(at, lines);
    return { start: inside, end: closer, text: lines + lineEnd + outer };
  }

  private removal(child: number, endsContainer: boolean): Splice[] {
    const { outline } = this;
    const [start, comma] = [outline.entryStartOf(child), outline.commaAfter(child)];
    const isAttached = comma === this.endOf(BLANKS, outline.endOf(child));
    const end = isAttached ? (comma as number) + 1 : outline.endOf(child);
    const apart = comma === undefined || isAttached ? [] : [deletion(comma, comma + 1)];
    const before = this.startOfBlanks(start);
    const lineEnd = this.endOf(LINE_END, end);
    const startsLine = this.hasOwnLine(child);
    if (startsLine && lineEnd !== undefined) return [deletion(before, lineEnd), ...apart];
    if (!startsLine && (endsContainer || lineEnd !== undefined))
      return [deletion(before, end), ...apart];
    return [deletion(start, this.endOf(BLANKS, end) ?? end), ...apart];
  }

  private get layout(): Layout {
    if (this.knownLayout) return this.knownLayout;
    const { outline, root } = this;
    const own = this.text.slice(outline.startOf(root), outline.endOf(root));
    const lineEnd = /\r\n?|\n/.exec(own)?.[0];
    const indented = lineEnd && outline.childrenOf(root).find((child) => this.hasOwnLine(child));
    const indentOf = (id: number) => this.indentAt(outline.entryStartOf(id));
    const unit = indented
      ? indentOf(indented).slice(indentOf(root).length)
      : lineEnd && /[\r\n]([ \t]+)/.exec(own)?.[1];
    const colon = /"([ \t]*:[ \t]?)/.exec(own)?.[1] ?? (unit === undefined ? ':' : ': ');
    this.knownLayout = { lineEnd: lineEnd ?? '\n', unit, colon };
    return this.knownLayout;
  }

  private entries(added: readonly Entry[], indent: string | undefined): string[] {
    return added.map(([name, value]) => {
      const key = name === undefined ? '' : JSON.stringify(name) + this.layout.colon;
      return key + this.spell(value, indent);
    });
  }

  /** The entries, each after a line end. Where line ends are mixed, the line that ends `at` keeps its own. */
  private lines(added: readonly Entry[], indent: string, at: number): string {
    const lineEnd = this.text.slice(at, this.endOf(LINE_END, at) ?? at) || this.layout.lineEnd;
    return this.entries(added, indent)
      .map((entry) => lineEnd + indent + entry)
      .join(',');
  }

  /** On one line without `indent`. */
  private spell(value: unknown, indent: string | undefined): string {
    const spelled = indent === undefined ? jsonText(value) : this.indented(value, indent);
    requireRoomForValue(spelled.length);
    return spelled;
  }

  private indented(value: unknown, indent: string): string {
    const { unit, lineEnd } = this.layout;
    if (unit === undefined) return jsonText(value);
    return jsonText(value, { pretty: true }).replace(
      /\n( *)/g,
      (_, spaces: string) => lineEnd + indent + unit.repeat(spaces.length / 2),
    );
  }

  /** Whether a document that starts here is a word, which would run into one before it. */
  private touchesWord(at: number): boolean {
    return at < this.text.length && kindAt(this.text, at) === 'word';
  }

  private comma(): string {
    return this.layout.colon.endsWith(' ') ? ', ' : ',';
  }

  private endOf(pattern: RegExp, at: number): number | undefined {
    pattern.lastIndex = at;
    return pattern.test(this.text) ? pattern.lastIndex : undefined;
  }

  /** The end of the line, if only blanks and comments come before it, and otherwise `start`. */
  private endOfLine(start: number): number {
    const { text } = this;
    let at = this.endOf(BLANKS, start) as number;
    while (kindAt(text, at) === 'comment') at = this.endOf(BLANKS, tokenEnd(text, at)) as number;
    return isLineEnd(text, at) ? at : start;
  }

  private startOfBlanks(end: number): number {
    let at = end;
    while (this.text[at - 1] === ' ' || this.text[at - 1] === '\t') at--;
    return at;
  }

  /** Whether a member or an element starts its line. The whole document counts as doing so. */
  private hasOwnLine(id: number): boolean {
    if (id === this.root) return true;
    return isLineEnd(this.text, this.startOfBlanks(this.outline.entryStartOf(id)) - 1);
  }

  /**
   * The indentation of the line that a position is on. It searches back, so ask only for a value that
   * starts its line or goes on past it: a long line has few of those.
   */
  private indentAt(position: number): string {
    let start = position;
    while (start > 0 && !isLineEnd(this.text, start - 1)) start--;
    return this.text.slice(start, this.endOf(BLANKS, start));
  }
}
