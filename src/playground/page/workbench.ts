// Keeps the results in step with the path and the document.
import type { Outcome, Query, Source, Summary } from '../protocol.js';
import { DocumentEditor, NO_EDGES } from './document-editor.js';
import { showDocumentStatus } from './document-status.js';
import { button, byId } from './dom.js';
import { EXAMPLE, EXAMPLE_PATHS, FIRST_PATH } from './example.js';
import { notice, noticeFor } from './notices.js';
import { PathField } from './path-field.js';
import { ResultsPane } from './results-pane.js';
import type { Recipe } from './snippets.js';
import { showSuggestions } from './suggestions.js';
import { tell, warn } from './toast.js';
import { Translator } from './translator.js';
import { WorkerQueue } from './worker-queue.js';

/** In a document of this many characters, a run waits for a pause in the typing. */
const LARGE = 500_000;
const PAUSE_MS = { path: 150, document: 500 };

/** A table of one row for a plain path may show an object, in which `from` would find no rows. */
function showsRows({ singular, page: { content } }: Extract<Outcome, { kind: 'found' }>): boolean {
  return content.kind === 'table' && (!singular || content.rows.length > 1);
}

export class Workbench {
  readonly results = new ResultsPane({
    onTurn: () => this.#showResults(),
    onReveal: (span) => this.editor.reveal(span),
    onCancel: () => this.#cancel(),
  });
  readonly worker = new WorkerQueue({
    currentSource: () => ({ text: this.editor.text, name: this.editor.fileName }),
    onLoad: (summary) => this.#describeDocument(summary),
    onBusy: (isBusy) => this.results.showBusy(isBusy),
  });
  readonly field: PathField = new PathField(byId('path'), {
    onChange: (isTyped) => this.#pathChanged(isTyped),
    onEnter: () => this.refresh(),
    complete: (cursor) => this.worker.ask('complete', { ...this.query, cursor }),
  });
  readonly editor: DocumentEditor = new DocumentEditor(byId('document'), {
    onChange: () => {
      this.worker.documentChanged();
      this.#refreshAfter(PAUSE_MS.document, { scrolls: false });
    },
    onPick: (offset) => this.#pick(offset),
    onReplace: (text) => this.open(text),
  });
  readonly strictSwitch = byId<HTMLInputElement>('strict');

  summary: Summary = { kind: 'empty' };
  /** The query that was last answered, if it can be copied. */
  recipe: Recipe | undefined;

  #starters: readonly string[] = [];
  /** The last path that the user wrote, which a click in the document must not lose. */
  #typedPath: string | undefined;
  #timer: number | undefined;
  /** Turning a page keeps the highlights that the query has. */
  #isHighlighted = false;

  get query(): Query {
    return { path: this.field.text, strict: this.strictSwitch.checked };
  }

  /** Writes an offered path. Its button may vanish, so the focus moves to the field. */
  readonly usePath = (path: string): void => {
    this.field.replace(path);
    this.field.focus();
    this.#typedPath = path;
  };

  readonly #translator = new Translator(this.worker, this.results, this.usePath);

  setDocument(source: Source, { canUndo = true } = {}): void {
    this.#starters = [];
    this.#suggestStarters();
    byId('document-status').replaceChildren('Reading…');
    this.editor.replace(source, { canUndo });
    this.#refreshAfter(0, { scrolls: true });
  }

  async open(input: File | string): Promise<void> {
    const name = typeof input === 'string' ? undefined : input.name;
    const resume = this.#interrupt();
    try {
      const opened = await this.worker.ask('open', input);
      if (!opened) return;
      this.setDocument({ text: opened.text, name });
      // A path for the example would find nothing here.
      if (this.#typedPath === undefined && [FIRST_PATH, ...EXAMPLE_PATHS].includes(this.field.text))
        this.field.replace('$');
      const indented = opened.isIndented ? ', and indented it for reading' : '';
      tell(`Opened ${name ?? 'the pasted text'}${indented}.`);
    } catch (error) {
      warn(`Could not open ${name ?? 'the pasted text'}. ${(error as Error).message}`);
      resume();
    }
  }

  async indent(): Promise<void> {
    const text = await this.worker.ask('indent', null);
    if (text !== undefined) this.setDocument({ text, name: this.editor.fileName });
  }

  /** The request waits its turn, so that the path's own result cannot come later and hide a refusal. */
  async translate(): Promise<void> {
    if (this.#timer !== undefined) this.refresh();
    await this.#translator.translate(this.query);
  }

  async refresh({ scrolls = true } = {}): Promise<void> {
    this.#stopWork();
    this.results.pageNumber = 0;
    this.#isHighlighted = false;
    await this.#showResults(scrolls);
  }

  async #showResults(scrolls = false): Promise<void> {
    const { query, results } = this;
    const request = { ...query, view: results.view, page: results.pageNumber };
    const outcome = await this.worker.ask('run', request);
    if (!outcome) return;
    this.#show(query, outcome);
    if (this.#isHighlighted) return;
    this.#isHighlighted = true;
    this.#translator.withdrawOffer();
    // Placing a million matches takes longer than finding them, so the results come first.
    const edges = outcome.kind === 'found' ? await this.worker.ask('highlight', query) : NO_EDGES;
    if (!edges) return;
    this.editor.highlight(edges);
    if (scrolls) this.editor.bringMatchIntoSight();
    if (outcome.kind !== 'failed') await this.#translator.offerFor(query);
  }

  /** Gives up what was planned or begun for the last path and document. */
  #stopWork(): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    this.worker.drop('run', 'highlight', 'translationToOffer');
  }

  #refreshAfter(pause: number, options: { scrolls: boolean }): void {
    this.#stopWork();
    this.worker.drop('translate');
    this.#timer = setTimeout(() => this.refresh(options), this.editor.length > LARGE ? pause : 0);
  }

  /** A runaway path must not hold up what is about to replace it. Gives a way back, if nothing does. */
  #interrupt(): () => void {
    const wasBusy = this.worker.isBusy || this.#timer !== undefined;
    this.#stopWork();
    return () => wasBusy && this.refresh({ scrolls: false });
  }

  #pathChanged(isTyped: boolean): void {
    if (isTyped) {
      this.#typedPath = this.field.text;
      this.#suggestStarters();
    }
    this.#refreshAfter(isTyped ? PAUSE_MS.path : 0, { scrolls: true });
  }

  #setRecipe(recipe: Recipe | undefined): void {
    this.recipe = recipe;
    byId<HTMLFieldSetElement>('copy').disabled = !recipe;
  }

  #show(query: Query, outcome: Outcome): void {
    const { summary } = this;
    this.field.markFault(outcome.kind === 'syntax-error' ? outcome.offset : undefined);
    this.#setRecipe(
      'singular' in outcome && summary.kind === 'valid'
        ? {
            ...query,
            singular: outcome.singular,
            areRows: outcome.kind === 'found' && showsRows(outcome),
            dialect: summary.dialect,
            fileName: this.editor.fileName,
          }
        : undefined,
    );
    if (outcome.kind === 'found') this.results.showPage(outcome.count, outcome.page);
    else this.results.showNotice(...noticeFor(outcome, query.path, summary, this.usePath));
  }

  #cancel(): void {
    this.#stopWork();
    this.worker.cancel();
    this.#translator.withdrawOffer();
    this.editor.highlight(NO_EDGES);
    this.#setRecipe(undefined);
    this.#isHighlighted = false;
    const again = button('', () => this.refresh(), 'Run again');
    this.results.showNotice('Cancelled', notice('plain', 'The work was cancelled', again));
    again.focus();
  }

  async #pick(offset: number): Promise<void> {
    const resume = this.#interrupt();
    const picked = await this.worker.ask('pick', { offset, strict: this.query.strict });
    if (picked?.kind === 'value') {
      const typed =
        this.#typedPath?.trim() && this.#typedPath !== picked.path ? [this.#typedPath] : [];
      this.field.replace(picked.path);
      const groups = [
        { label: 'With its siblings', paths: picked.siblings },
        { label: 'Back to', paths: typed },
      ];
      if (picked.siblings.length + typed.length > 0) showSuggestions(groups, this.#tryPath);
      else this.#suggestStarters();
      return;
    }
    if (picked?.kind === 'repeated-key')
      tell(`The key ${JSON.stringify(picked.key)} is repeated, and a path reaches only the last.`);
    if (picked) resume();
  }

  readonly #tryPath = async (path: string): Promise<void> => {
    this.#interrupt();
    const spelled = await this.worker.ask('respell', { path, strict: this.query.strict });
    if (spelled !== undefined) this.field.replace(spelled);
  };

  #suggestStarters(): void {
    showSuggestions([{ label: 'Try', paths: this.#starters }], this.#tryPath);
  }

  #describeDocument(summary: Summary): void {
    this.summary = summary;
    showDocumentStatus(summary, (offset) => this.editor.moveCursorTo(offset));
    const isExample = this.editor.length === EXAMPLE.length && this.editor.text === EXAMPLE;
    byId('file-name').textContent = this.editor.fileName ?? (isExample ? 'example' : '');
    if (summary.kind !== 'valid') return;
    const starters = isExample ? EXAMPLE_PATHS : summary.starters;
    if (String(starters) === String(this.#starters)) return;
    this.#starters = starters;
    this.#suggestStarters();
  }
}
