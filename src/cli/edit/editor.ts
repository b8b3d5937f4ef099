// Makes one edit in files, a piece at a time: bytes come in at `edit`, and edited bytes go out.
import { ALL_DOCUMENTS, Outline } from '../../json/outline.js';
import { shownKeys } from '../../path/print.js';
import { whyMissing } from '../commands/no-match.js';
import { atPlace, InputError } from '../errors.js';
import type { Document } from '../input/document.js';
import { DocumentReader } from '../input/reader.js';
import type { CommandPath } from '../paths/command-path.js';
import { Where } from '../paths/where.js';
import { CellEdit } from './cell-edit.js';
import type { Change, Original } from './differences.js';
import { MisplacedConditions, type Misplacement } from './misplaced-condition.js';
import { type EditOptions, refusal } from './options.js';
import { PathChecks, type Warnings } from './path-checks.js';
import type { Piece } from './pieces.js';
import { readsBackAs, unreadableEdit } from './read-back.js';
import { HEAP_PER_BYTE, HEAP_PER_VALUE, requireHeap } from './room.js';
import { applied, type Splice } from './splices.js';

/** One kind of edit, with its path and its value. */
export interface Edit {
  /** Whether it creates what the path names, where that is missing. */
  readonly creates?: boolean;
  readonly dropsDocuments?: boolean;
  /** Set if cell-edit.ts can make it: to store this JSON, or without any to delete. */
  readonly inCells?: { readonly json?: string };
  /** What changes in one document, or `undefined` if the path names no place there. */
  change(original: Original): Change | undefined;
  /** Why the path names no place, if the reason is not that it matches nothing. */
  whyUnfit?(data: unknown): string | undefined;
  /** Is called after each file, and may still refuse the edit. */
  endFile?(file: FileFacts): void;
}

interface FileFacts {
  readonly name: string;
  /** How many documents were parsed. That is all of them, if it is one or if there is an `absentName`. */
  readonly parsed: number;
  /** A name that --where reads, if no document has any of its names. */
  readonly absentName: string | undefined;
}

export class Editor {
  readonly warnings: Warnings = new Map();
  readonly #where: Where | undefined;
  readonly #checks: PathChecks | undefined;
  readonly #cellEdit: CellEdit | undefined;
  #conditions: MisplacedConditions;
  /** The documents of this file that were parsed. */
  #parsedInFile = 0;
  #hasDocuments = false;
  #hasMatched = false;
  #whyMissing: string | undefined;
  /** A misplaced condition that changed nothing. */
  #misplacement: Misplacement | undefined;

  constructor(
    private readonly path: CommandPath,
    private readonly kind: Edit,
    private readonly options: EditOptions,
  ) {
    const where = Where.of(options);
    this.#where = where;
    this.#checks = options.force ? undefined : new PathChecks(path, where, options, this.warnings);
    this.#conditions = new MisplacedConditions(path, where, options);
    this.#cellEdit = kind.inCells && new CellEdit(path, where, kind.inCells.json, options.strict);
  }

  /** The edited bytes, which are the piece's own buffer if nothing changes. A refusal is an InputError. */
  edit(piece: Piece): Buffer {
    const edited = this.#editedByCells(piece) ?? this.#editedByOutline(piece);
    // What is printed cannot be taken back. A draft can, so -i waits for the evidence of the whole file.
    if (!this.options.inPlace) this.#refuseMisplacedCondition();
    return edited;
  }

  /** Each file is judged by its own data, whatever the others hold. */
  endFile(name: string): void {
    this.#refuseMisplacedCondition();
    const { absentName } = this.#conditions;
    this.kind.endFile?.({ name, parsed: this.#parsedInFile, absentName });
    this.#parsedInFile = 0;
    this.#checks?.endFile();
    this.#misplacement ??= this.#conditions.shown(false);
    this.#conditions = new MisplacedConditions(this.path, this.#where, this.options);
  }

  /** After the last file: why the path named no place, if it named none. */
  whyUnchanged(): string | undefined {
    // An earlier run may have dropped every record.
    if (!this.#hasDocuments && this.kind.dropsDocuments) return 'the input has no records';
    if (!this.#hasDocuments) throw new InputError('the input is empty; expected JSON');
    if (this.#hasMatched) return undefined;
    // The reason says the same.
    this.warnings.delete('dotted-key');
    const mistake = this.#misplacement;
    if (mistake) return `${mistake.problem}\n${mistake.advice}`;
    return this.#whyMissing ?? 'no document passes --where';
  }

  /** Only once the documents so far have given what the messages and the refusals need. */
  #editedByCells(piece: Piece): Buffer | undefined {
    const { kind } = this;
    // Dropping needs no reason for a missing path, but must know whether the file has a second document.
    const hasSeenEnough = kind.dropsDocuments
      ? this.#parsedInFile > 1
      : this.#hasMatched || this.#whyMissing !== undefined;
    if (!this.#cellEdit || !hasSeenEnough) return undefined;
    if (!this.options.force && !this.#conditions.areSound) return undefined;
    if (!kind.creates && this.#checks?.mayLeaveKey(piece.bytes)) return undefined;
    const edited = this.#cellEdit.edit(piece, (lines) => this.#editedByOutline(lines));
    this.#hasMatched ||= this.#cellEdit.hasMatched;
    return edited;
  }

  /** Parses each document, lets the library edit it, and splices the same change into the text. */
  #editedByOutline(piece: Piece): Buffer {
    const { name, bytes } = piece;
    requireHeap(bytes.length * HEAP_PER_BYTE, name);
    const outline = new Outline(bytes.toString());
    requireHeap(outline.count * HEAP_PER_VALUE, name);
    const splices: Splice[] = [];
    const results: unknown[] = [];
    let root = ALL_DOCUMENTS + 1;
    for (const document of this.#documentsIn(bytes, name)) {
      const data = document.value;
      const placeOf = () => `${name}:${piece.firstLine + document.line - 1}`;
      const change = this.#changeOf(document, { outline, root, data }, placeOf);
      for (const splice of change?.splices ?? []) splices.push(splice);
      if (change?.leftBehind) this.#warnOfRepeat(piece, outline, root, change.leftBehind);
      if (!this.options.force)
        this.#conditions.note(data, Boolean(change?.splices.length), placeOf);
      const result = change ? change.result : data;
      if (result !== undefined) results.push(result);
      this.#parsedInFile++;
      root += outline.sizeOf(root);
    }
    this.#hasDocuments ||= this.#parsedInFile > 0;
    if (splices.length === 0) return bytes;
    const edited = Buffer.from(applied(outline.text, splices));
    if (readsBackAs(this.#documentsIn(edited, name), results)) return edited;
    throw unreadableEdit(name);
  }

  #refuseMisplacedCondition(): void {
    const mistake = this.#conditions.shown(true);
    if (mistake) throw refusal(mistake.problem, mistake.place, mistake.advice);
  }

  #documentsIn(bytes: Buffer, name: string): Iterable<Document> {
    return new DocumentReader(name, { strict: this.options.strict }).read(bytes, true);
  }

  #changeOf(document: Document, original: Original, placeOf: () => string): Change | undefined {
    if (this.#where && !this.#where.keeps(document)) return undefined;
    const { kind } = this;
    const { data } = original;
    try {
      if (kind.creates) this.#checks?.checkNewNames(data, placeOf);
      else this.#checks?.checkLeftKeys(data, placeOf);
      const change = kind.change(original);
      if (change) this.#hasMatched = true;
      else if (!this.#hasMatched)
        this.#whyMissing ??= kind.whyUnfit?.(data) ?? whyMissing([data], this.path);
      return change;
    } catch (error) {
      throw atPlace(error, placeOf());
    }
  }

  #warnOfRepeat({ name, firstLine }: Piece, outline: Outline, root: number, id: number): void {
    if (this.warnings.has('repeated-key')) return;
    let line = firstLine;
    const start = outline.entryStartOf(id);
    for (let at = 0; at < start; at++) if (outline.text[at] === '\n') line++;
    const path = shownKeys(outline.trailTo(id, root).map(({ key }) => key));
    const problem = `this ${path} keeps its old value, since a key is repeated and only the last one counts`;
    this.warnings.set('repeated-key', `${name}:${line}: ${problem}`);
  }
}
