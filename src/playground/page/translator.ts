// Translates a path of jsonpath-plus on request, and offers to where it would make a difference.
import type { Query } from '../protocol.js';
import { byId, element } from './dom.js';
import { offer, paragraph, syntaxNotice, type UsePath } from './notices.js';
import type { ResultsPane } from './results-pane.js';
import { tell } from './toast.js';
import type { WorkerQueue } from './worker-queue.js';

export class Translator {
  /** A translation is in our dialect, and translating it again could change its meaning. */
  #lastTranslation: string | undefined;

  constructor(
    private readonly worker: WorkerQueue,
    private readonly results: ResultsPane,
    private readonly usePath: UsePath,
  ) {}

  readonly #use = (path: string): void => {
    this.#lastTranslation = path;
    this.usePath(path);
  };

  withdrawOffer(): void {
    byId('translation').replaceChildren();
  }

  async offerFor(query: Query): Promise<void> {
    if (query.path === this.#lastTranslation) return;
    const path = await this.worker.ask('translationToOffer', query);
    if (path === undefined) return;
    const question = paragraph('Written for jsonpath-plus? There it means this:');
    byId('translation').replaceChildren(
      element('div', '', question, offer('Translate', path, this.#use)),
    );
  }

  async translate(query: Query): Promise<void> {
    if (query.path.trim() === '') return tell('Paste a jsonpath-plus path into the field first.');
    if (query.path === this.#lastTranslation) return tell('This path is already translated.');
    const translation = await this.worker.ask('translate', query);
    if (translation?.kind === 'syntax-error') {
      this.results.showNotice('No translation', syntaxNotice(query.path, translation, this.#use));
    } else if (translation?.path === query.path) {
      tell('This path means the same here as in jsonpath-plus.');
    } else if (translation) {
      this.#use(translation.path);
      tell('Translated. Undo brings the old path back.');
    }
  }
}
