// The pane of results: its count, its views, its pages and its Cancel button.
import { type Page, type Span, VIEWS, type View } from '../protocol.js';
import { contentOf } from './content.js';
import { byId, counted, formatted, onClick } from './dom.js';

/** Quicker work ends before a sign of it could be read. */
const BUSY_AFTER_MS = 300;

export interface ResultsListeners {
  /** The view or the page was changed. */
  onTurn(): void;
  onReveal(span: Span): void;
  onCancel(): void;
}

const radioFor = (view: View) => byId<HTMLInputElement>(`view-${view}`);
const lastPageOf = ({ rows, size }: Page) => Math.ceil(rows / size) - 1;

export class ResultsPane {
  pageNumber = 0;
  #page: Page | undefined;
  #busyTimer: number | undefined;

  constructor(private readonly listeners: ResultsListeners) {
    byId('views').addEventListener('change', () => this.#turnTo(0));
    onClick('first', () => this.#turnTo(0));
    onClick('previous', () => this.#turnTo(this.pageNumber - 1));
    onClick('next', () => this.#turnTo(this.pageNumber + 1));
    onClick('last', () => this.#page && this.#turnTo(lastPageOf(this.#page)));
    onClick('cancel', listeners.onCancel);
  }

  get view(): View {
    return VIEWS.find((view) => radioFor(view).checked) ?? 'matches';
  }

  set view(view: View) {
    radioFor(view).checked = true;
  }

  #turnTo(page: number): void {
    this.pageNumber = Math.max(0, page);
    this.listeners.onTurn();
  }

  showBusy(isBusy: boolean): void {
    if (isBusy) {
      this.#busyTimer ??= setTimeout(() => byId('busy').removeAttribute('hidden'), BUSY_AFTER_MS);
    } else {
      clearTimeout(this.#busyTimer);
      this.#busyTimer = undefined;
      byId('busy').hidden = true;
    }
    byId('output').setAttribute('aria-busy', String(isBusy));
  }

  showPage(count: number, page: Page): void {
    const { number, size, rows, isCounted } = page;
    this.#page = page;
    this.pageNumber = number;
    this.#show(
      counted(count, 'match', 'matches'),
      contentOf(page.content, this.listeners.onReveal),
    );
    byId('pager').hidden = rows <= size;
    const shown = [number * size + 1, Math.min(rows, (number + 1) * size)].map(formatted);
    const unit = page.content.kind === 'lines' ? 'Lines ' : '';
    byId('range').textContent =
      `${unit}${shown.join('–')} of ${formatted(rows)}${isCounted ? '' : '+'}`;
    // A disabled button would lose the keyboard's focus on reaching the end.
    for (const id of ['first', 'previous'])
      byId(id).setAttribute('aria-disabled', String(number === 0));
    for (const id of ['next', 'last'])
      byId(id).setAttribute('aria-disabled', String(number === lastPageOf(page)));
  }

  showNotice(status: string, notice: HTMLElement): void {
    this.#page = undefined;
    this.#show(status, notice);
    byId('pager').hidden = true;
  }

  #show(status: string, content: HTMLElement): void {
    byId('count').textContent = status;
    byId('output').replaceChildren(content);
    byId('output').scrollTo(0, 0);
  }
}
