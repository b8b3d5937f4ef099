// Drops lines of JSON Lines, or deletes or replaces one member of each, straight from where its cell lies.
// It takes only lines whose layout leaves no choice, and gives the bytes that splices.ts would.
import { CellPlan } from '../../json/cell-plan.js';
import { Cells } from '../../json/cells.js';
import { emptyDocuments } from '../../json/reading.js';
import { DocumentReader } from '../input/reader.js';
import type { CommandPath } from '../paths/command-path.js';
import type { Where } from '../paths/where.js';
import { LINE_FEED, type Piece } from './pieces.js';
import { unreadableEdit } from './read-back.js';

const [RETURN, SPACE, QUOTE, COMMA, COLON, OPEN, CLOSE] = Buffer.from('\r ",:{}');
/** The first byte of a byte-order mark, which the offsets of cells do not count. */
const MARK_START = 0xef;
const NO_CELLS = new CellPlan();
const NOTHING_KEPT = emptyDocuments();

function countLineFeeds(bytes: Buffer): number {
  let count = 0;
  for (let at = bytes.indexOf(LINE_FEED); at >= 0; at = bytes.indexOf(LINE_FEED, at + 1)) count++;
  return count;
}

export class CellEdit {
  hasMatched = false;
  readonly #plan = new CellPlan();
  readonly #cell: number;
  readonly #dropsLines: boolean;
  /** With its quotes and its colon. */
  readonly #keyBytes: number;
  readonly #value: Buffer | undefined;

  /** Without `json`, the member is deleted, or the line if the path is the root. */
  constructor(
    { plan: { steps } }: CommandPath,
    where: Where | undefined,
    json: string | undefined,
    private readonly strict: boolean | undefined,
  ) {
    const name = steps.at(-1)?.name;
    this.#cell = this.#plan.below(steps);
    if (where) this.#plan.require(where.condition);
    this.#dropsLines = steps.length === 0 && json === undefined;
    // How a new container is written depends on the document's indentation.
    this.#plan.isRefused ||=
      (typeof name !== 'string' && !this.#dropsLines) || /^[[{]/.test(json ?? '');
    this.#keyBytes = Buffer.byteLength(`"${String(name)}":`);
    this.#value = json === undefined ? undefined : Buffer.from(json);
  }

  /** The edited bytes, or `undefined` if there are no cells to read. `otherwise` edits the other lines. */
  edit(piece: Piece, otherwise: (lines: Piece) => Buffer): Buffer | undefined {
    const { bytes, name } = piece;
    if (this.#plan.isRefused || bytes[0] === MARK_START) return undefined;
    const output = new Output(bytes);
    /** Up to `taken`, each line has been dealt with. Up to `counted`, the lines have been counted. */
    let [taken, counted, firstLine] = [0, 0, piece.firstLine];
    function editOthersUpTo(end: number): void {
      while (taken < end && (bytes[taken] as number) <= (SPACE as number)) taken++;
      if (taken === end) return;
      const start = bytes.lastIndexOf(LINE_FEED, taken) + 1;
      firstLine += countLineFeeds(bytes.subarray(counted, start));
      counted = start;
      output.replace(
        start,
        end,
        otherwise({ ...piece, bytes: bytes.subarray(start, end), firstLine }),
      );
    }

    for (const cells of this.#read(bytes, this.#plan)) {
      if (!(cells instanceof Cells)) continue;
      const { offset, bounds, width } = cells.found;
      for (let row = 0, passed = 0; row < bounds.length; row += width) {
        const start = offset + (bounds[row] as number);
        const end = offset + Math.abs(bounds[row + 1] as number);
        const passes = cells.rows[passed] === row;
        if (passes) passed++;
        const lineFeed = bytes[end] === RETURN ? end + 1 : end;
        const hasOwnLine =
          (start === 0 || bytes[start - 1] === LINE_FEED) && bytes[lineFeed] === LINE_FEED;
        if (!hasOwnLine) continue;
        const cell = row + this.#cell;
        let span: Span | undefined = NOTHING;
        if (passes && this.#dropsLines) span = [start, lineFeed + 1];
        else if (passes) span = this.#spanOf(bytes, offset, bounds[cell], bounds[cell + 1]);
        if (!span) continue;
        editOthersUpTo(start);
        taken = end;
        if (span === NOTHING) continue;
        output.replace(span[0], span[1], this.#value);
        this.hasMatched = true;
      }
    }
    editOthersUpTo(bytes.length);
    const edited = output.finish();
    try {
      if (edited !== bytes) for (const _ of this.#read(edited, NO_CELLS));
    } catch {
      throw unreadableEdit(name);
    }
    return edited;
  }

  #read(bytes: Buffer, cells: CellPlan) {
    const wanted = { ...NOTHING_KEPT, cells };
    return new DocumentReader('', { strict: this.strict }, { wanted }).batches(bytes, true);
  }

  /** What is replaced or deleted, given a cell's bounds; `undefined` where the general route must decide. */
  #spanOf(bytes: Buffer, offset: number, cellStart = 0, cellEnd = 0): Span | undefined {
    const [start, end] = [offset + cellStart, offset + Math.abs(cellEnd)];
    // A missing member is created, and one that is spelled another way may already have the new value.
    if (this.#value) return cellEnd > 0 ? [start, end] : undefined;
    if (cellEnd === 0) return NOTHING;
    const beforeSpace = (at: number) => (bytes[at - 1] === SPACE ? at - 1 : at);
    if (bytes[beforeSpace(start) - 1] !== COLON) return undefined;
    const key = beforeSpace(start) - this.#keyBytes;
    const separator = beforeSpace(key) - 1;
    if (bytes[separator] !== COMMA && bytes[separator] !== OPEN) return undefined;
    if (bytes[end] === CLOSE) return [bytes[separator] === COMMA ? separator : key, end];
    const next = bytes[end + 1] === SPACE ? end + 2 : end + 1;
    return bytes[end] === COMMA && bytes[next] === QUOTE ? [key, next] : undefined;
  }
}

type Span = readonly [start: number, end: number];
const NOTHING: Span = [0, 0];

/** A copy of some bytes with ranges replaced, from first to last. */
class Output {
  #bytes: Buffer;
  #length = 0;
  #copied = 0;

  constructor(private readonly input: Buffer) {
    this.#bytes = Buffer.allocUnsafe(input.length);
  }

  replace(start: number, end: number, by?: Buffer): void {
    const length = this.#length + start - this.#copied + (by?.length ?? 0);
    if (length > this.#bytes.length) this.#bytes = Buffer.concat([this.#bytes], 2 * length);
    this.#length += this.input.copy(this.#bytes, this.#length, this.#copied, start);
    if (by) this.#bytes.set(by, this.#length);
    this.#length = length;
    this.#copied = end;
  }

  /** The input's own buffer if nothing differs. */
  finish(): Buffer {
    const { input } = this;
    this.replace(input.length, input.length);
    const bytes = this.#bytes.subarray(0, this.#length);
    return bytes.equals(input) ? input : bytes;
  }
}
