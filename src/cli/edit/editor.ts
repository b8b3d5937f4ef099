// Makes one edit in files, a piece at a time: bytes come in at `edit`, and edited bytes go out.
import { ALL_DOCUMENTS, Outline } from '../../json/outline.js';
import { shownKeys } from '../../path/print.js';
import { planOfEdit } from '../../path/resolve.js';
import { whyMissing } from '../commands/no-match.js';
import { atPlace, InputError } from '../errors.js';
import { fitsHeap, heapLimitText } from '../heap.js';
import type { Document } from '../input/document.js';
import { DocumentReader, documentIn } from '../input/reader.js';
import { jsonText } from '../json/write.js';
import type { CommandPath } from '../paths/command-path.js';
import { Where } from '../paths/where.js';
import { commandLine } from '../shell.js';
import { CellEdit } from './cell-edit.js';
import { type Change, type NewValue, type Original, removal, setting } from './changes.js';
import { type DottedKey, DoubtfulPath } from './doubtful-path.js';
import { MisplacedConditions, type Misplacement } from './misplaced-condition.js';
import { commandFor, type EditOptions, refusal } from './options.js';
import type { Piece } from './pieces.js';
import { readsBackAs, unreadableEdit } from './read-back.js';
import { applied, type Splice } from './splices.js';

/** The text and the result, and the parts that the result is joined from, at two bytes a character. */
const HEAP_PER_BYTE = 6;
/** A value, its place in the edited copy, and its twin in the text that is read back. */
const HEAP_PER_VALUE = 300;

function requireHeap(bytes: number, name: string): void {
  if (fitsHeap(bytes)) return;
  const problem = `a document is too large to edit within ${heapLimitText()}`;
  throw new InputError(problem, name, 'As JSON Lines, a file of any size can be edited.');
}

function newValueOf({ set, setText }: EditOptions): NewValue | undefined {
  if (setText !== undefined) return { verbatim: setText, text: jsonText(setText), data: setText };
  if (set === undefined) return undefined;
  const [verbatim, usual] = [true, false].map((verbatim) =>
    documentIn(set, { strict: true, verbatim }),
  );
  if (!verbatim || !usual) {
    const asText = commandLine('PATH', '--set-text', set);
    throw new InputError(`--set takes one JSON value; for a string, write ${asText}`);
  }
  return { verbatim: verbatim.value, text: jsonText(verbatim.value), data: usual.value };
}

export class Editor {
  /** The first warning of each kind. */
  readonly warnings = new Map<'swapped' | 'similar-key' | 'dotted-key' | 'repeated-key', string>();
  readonly #value: NewValue | undefined;
  readonly #where: Where | undefined;
  readonly #doubts: DoubtfulPath | undefined;
  readonly #cellEdit: CellEdit;
  #conditions: MisplacedConditions;
  #filesDone = 0;
  #hasDocuments = false;
  #hasMatched = false;
  #whyMissing: string | undefined;
  /** A misplaced condition that changed nothing. */
  #misplacement: Misplacement | undefined;

  constructor(
    private readonly path: CommandPath,
    private readonly options: EditOptions,
  ) {
    if (planOfEdit(path.compiled).steps.length === 0 && options.delete)
      throw new InputError(
        'the whole document cannot be deleted',
        undefined,
        "To drop records, print the others into a new file: stepwalk '$' --where CONDITION --verbatim FILE",
      );
    this.#value = newValueOf(options);
    this.#where = Where.of(options);
    this.#doubts = options.force ? undefined : new DoubtfulPath(path, options);
    this.#conditions = new MisplacedConditions(path, this.#where, options);
    this.#cellEdit = new CellEdit(path, this.#where, this.#value?.text, options.strict);
  }

  /** The edited bytes, which are the piece's own buffer if nothing changes. A refusal is an InputError. */
  edit(piece: Piece): Buffer {
    const edited = this.#editedByCells(piece) ?? this.#editedByOutline(piece);
    // What is printed cannot be taken back. A draft can, so -i waits for the evidence of the whole file.
    if (!this.options.inPlace) this.#refuseMisplacedCondition();
    return edited;
  }

  /** Each file is judged by its own data, whatever the others hold. */
  endFile(): void {
    this.#refuseMisplacedCondition();
    this.#filesDone++;
    this.#misplacement ??= this.#conditions.shown(false);
    this.#conditions = new MisplacedConditions(this.path, this.#where, this.options);
  }

  /** After the last file: why the path named no place, if it named none. */
  whyUnchanged(): string | undefined {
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
    const knowsReason = this.#hasMatched || this.#whyMissing !== undefined;
    if (!knowsReason || !(this.options.force || this.#conditions.areSound)) return undefined;
    const seeksDottedKey = !this.#value && !this.warnings.has('dotted-key');
    if (seeksDottedKey && this.#doubts?.mayHoldDottedKey(piece.bytes)) return undefined;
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
      results.push(change ? change.result : data);
      root += outline.sizeOf(root);
    }
    this.#hasDocuments ||= results.length > 0;
    if (splices.length === 0) return bytes;
    const edited = Buffer.from(applied(outline.text, splices));
    if (readsBackAs(this.#documentsIn(edited, name), results, this.#value?.data)) return edited;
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
    const { path } = this;
    try {
      if (this.#doubts && this.#value) this.#checkNewNames(this.#doubts, original.data, placeOf);
      else if (this.#doubts) this.#checkLeftKeys(this.#doubts, original.data, placeOf);
      const change = this.#value ? setting(original, path, this.#value) : removal(original, path);
      if (change) this.#hasMatched = true;
      else if (!this.#hasMatched) this.#whyMissing ??= whyMissing([document.value], path);
      return change;
    } catch (error) {
      throw atPlace(error, placeOf());
    }
  }

  #checkNewNames(doubts: DoubtfulPath, data: unknown, placeOf: () => string): void {
    const { path, options, warnings } = this;
    const existing = doubts.existingKey(data);
    if (existing) {
      const problem = `${shownKeys([existing.key])} is one key here, and the path would add nested ones beside it`;
      throw refusal(problem, placeOf(), `Write: ${this.#commandForFile(existing)}`);
    }
    const similar = !warnings.has('similar-key') && doubts.similarKey(data);
    if (similar) {
      const problem = `the path adds nested keys, but ${shownKeys([similar.key])} beside them is one key`;
      const advice = `For one key, write: ${this.#commandForFile(similar)}`;
      warnings.set('similar-key', `${placeOf()}: ${problem}\n${advice}`);
    }
    const swapped = !warnings.has('swapped') && doubts.swappedPath(data);
    if (swapped) {
      const { steps } = swapped.plan;
      const meant = this.#commandWith({ steps }, { ...options, setText: String(path) });
      const problem = `the arguments look swapped: ${path} was taken as the path, and ${swapped} as the text`;
      warnings.set('swapped', `${problem}\nFor the other way round, write: ${meant}`);
    }
  }

  #checkLeftKeys(doubts: DoubtfulPath, data: unknown, placeOf: () => string): void {
    const left = !this.warnings.has('dotted-key') && doubts.existingKey(data);
    if (!left || !this.path.withSteps(left.steps).compiled.has(data)) return;
    const problem = `${shownKeys([left.key])} is one key here, so the path leaves it`;
    const advice = `To delete it, write: ${this.#commandForFile(left)}`;
    this.warnings.set('dotted-key', `${placeOf()}: ${problem}\n${advice}`);
  }

  /** For this file alone, since the path as it was typed may be right for the others. */
  #commandForFile(key: DottedKey): string {
    const files = this.options.files?.slice(this.#filesDone, this.#filesDone + 1) ?? [];
    return this.#commandWith(key, { ...this.options, files });
  }

  /** The command with another path, or only that path if no command can say the rest. */
  #commandWith({ steps }: Pick<DottedKey, 'steps'>, options = this.options): string {
    const conditions = this.#where ? [this.#where.condition] : [];
    return commandFor({ steps, conditions }, options) ?? String(this.path.withSteps(steps));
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
