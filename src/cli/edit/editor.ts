// Makes one edit in the text of files, a piece at a time. A piece is any run of whole documents, with the
// blanks and comments between them, so JSON Lines of any size can pass through.
import { ALL_DOCUMENTS, Outline } from '../../json/outline.js';
import { kindAt } from '../../json/text-tokens.js';
import { shownKeys } from '../../path/print.js';
import { planOfEdit } from '../../path/resolve.js';
import { whyMissing } from '../commands/no-match.js';
import { atPlace, InputError } from '../errors.js';
import type { Document } from '../input/document.js';
import { DocumentReader, documentIn } from '../input/reader.js';
import { jsonText } from '../json/write.js';
import type { ExactPath } from '../paths/exact-path.js';
import { Where } from '../paths/where.js';
import { commandLine } from '../shell.js';
import { type Change, type NewValue, type Original, removal, setting } from './changes.js';
import { type DottedKey, DoubtfulSet } from './doubtful-set.js';
import { MisplacedConditions } from './misplaced-condition.js';
import { commandFor, type EditOptions, refusal } from './options.js';
import { readsBackAs } from './read-back.js';
import { applied, type Splice } from './splices.js';

export interface Piece {
  /** The file, for messages. */
  readonly name: string;
  readonly text: string;
  /** The line of the file on which the text starts. */
  readonly firstLine: number;
}

/** The memory of a value's place in the edited copy, and of its twin in the text that is read back. */
const BYTES_PER_VALUE = 250;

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
  const data = usual.comparable(usual.value);
  return { verbatim: verbatim.value, text: jsonText(verbatim.value), data };
}

export class Editor {
  /** The first warning of each kind. */
  readonly warnings = new Map<'swapped' | 'similar-key' | 'repeated-key', string>();
  readonly #value: NewValue | undefined;
  readonly #where: Where | undefined;
  readonly #doubts: DoubtfulSet | undefined;
  #conditions: MisplacedConditions;
  #endsInWord = false;
  #hasDocuments = false;
  #hasMatched = false;
  #whyMissing: string | undefined;

  constructor(
    private readonly path: ExactPath,
    private readonly options: EditOptions,
  ) {
    if (planOfEdit(path.compiled).steps.length === 0 && options.delete)
      throw new InputError('the whole document cannot be deleted');
    this.#value = newValueOf(options);
    this.#where = Where.of(options);
    this.#doubts = this.#value && !options.force ? new DoubtfulSet(path, options) : undefined;
    this.#conditions = new MisplacedConditions(path, this.#where, options);
  }

  /** Each file is judged by its own data, whatever the others hold. */
  beginFile(): void {
    this.#conditions = new MisplacedConditions(this.path, this.#where, this.options);
    this.#endsInWord = false;
  }

  /** The edited text, which is the piece's own if nothing changes. A refusal is an InputError. */
  edit(piece: Piece): string {
    const outline = new Outline(piece.text);
    const splices: Splice[] = [];
    const results: unknown[] = [];
    let root = ALL_DOCUMENTS + 1;
    for (const document of this.#documentsIn(piece.text, piece.name)) {
      document.requireHeap(BYTES_PER_VALUE);
      const data = document.comparable(document.value);
      const placeOf = () => `${piece.name}:${piece.firstLine + document.line - 1}`;
      const change = this.#changeOf(document, { outline, root, data }, placeOf);
      for (const splice of change?.splices ?? []) splices.push(splice);
      if (change?.leftBehind) this.#warnOfRepeat(piece, outline, root, change.leftBehind);
      if (!this.options.force)
        this.#conditions.note(data, Boolean(change?.splices.length), placeOf);
      results.push(change ? change.result : data);
      root += outline.sizeOf(root);
    }
    this.#hasDocuments ||= results.length > 0;
    const mistake = this.#conditions.shown(true);
    if (mistake) throw refusal(mistake.problem, mistake.place, mistake.advice);
    const edited = applied(piece.text, splices);
    if (
      splices.length > 0 &&
      !readsBackAs(this.#documentsIn(edited, ''), results, this.#value?.data)
    ) {
      const problem = 'the edited text would not read back as it should, so the edit was stopped';
      throw new InputError(`${problem}; this is a fault in stepwalk`, piece.name);
    }
    return this.#apartFromLast(edited);
  }

  /** After the last piece: why the path named no place, if it named none. */
  whyUnchanged(): string | undefined {
    if (!this.#hasDocuments) throw new InputError('the input is empty; expected JSON');
    if (this.#hasMatched) return undefined;
    const mistake = this.#conditions.shown(false);
    if (mistake) return `${mistake.problem}\n${mistake.advice}`;
    return this.#whyMissing ?? 'no document passes --where';
  }

  #documentsIn(text: string, name: string): Iterable<Document> {
    return new DocumentReader(name, { strict: this.options.strict }).read(Buffer.from(text), true);
  }

  #changeOf(document: Document, original: Original, placeOf: () => string): Change | undefined {
    if (this.#where && !this.#where.keeps(document)) return undefined;
    const { path } = this;
    try {
      if (this.#doubts) this.#checkNewNames(this.#doubts, original.data, placeOf);
      const change = this.#value ? setting(original, path, this.#value) : removal(original, path);
      if (change) this.#hasMatched = true;
      else if (!this.#hasMatched) this.#whyMissing ??= whyMissing([document.value], path);
      return change;
    } catch (error) {
      throw atPlace(error, placeOf());
    }
  }

  #checkNewNames(doubts: DoubtfulSet, data: unknown, placeOf: () => string): void {
    const { path, options, warnings } = this;
    const existing = doubts.existingKey(data);
    if (existing) {
      const problem = `${shownKeys([existing.key])} is one key here, and the path would add nested ones beside it`;
      throw refusal(problem, placeOf(), `Write: ${this.#commandWith(existing)}`);
    }
    const similar = !warnings.has('similar-key') && doubts.similarKey(data);
    if (similar) {
      const problem = `the path adds nested keys, but ${shownKeys([similar.key])} beside them is one key`;
      const advice = `For one key, write: ${this.#commandWith(similar)}`;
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

  /** The command with another path, or only that path if no command can say the rest. */
  #commandWith({ steps }: Pick<DottedKey, 'steps'>, options = this.options): string {
    const conditions = this.#where ? [this.#where.condition] : [];
    return commandFor({ steps, conditions }, options) ?? String(this.path.withSteps(steps));
  }

  #warnOfRepeat(
    { name, text, firstLine }: Piece,
    outline: Outline,
    root: number,
    id: number,
  ): void {
    if (this.warnings.has('repeated-key')) return;
    let line = firstLine;
    const start = outline.entryStartOf(id);
    for (let at = 0; at < start; at++) if (text[at] === '\n') line++;
    const path = shownKeys(outline.trailTo(id, root).map(({ key }) => key));
    const problem = `this ${path} keeps its old value, since a key is repeated and only the last one counts`;
    this.warnings.set('repeated-key', `${name}:${line}: ${problem}`);
  }

  /** Two documents that have become numbers must not run together where two pieces meet. */
  #apartFromLast(text: string): string {
    if (text === '') return text;
    const touches = this.#endsInWord && kindAt(text, 0) === 'word';
    this.#endsInWord = kindAt(text, text.length - 1) === 'word';
    return touches ? `\n${text}` : text;
  }
}
