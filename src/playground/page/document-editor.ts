// The editor that holds the document.
import { history, historyKeymap, isolateHistory, standardKeymap } from '@codemirror/commands';
import { ChangeSet, type EditorState, Transaction } from '@codemirror/state';
import { EditorView, keymap, lineNumbers, placeholder } from '@codemirror/view';
import type { Source, Span } from '../protocol.js';
import { colouring, highlighting, highlights, matchesIn, setHighlights } from './decorations.js';

import { fileName, setFileName } from './file-name.js';

const PICKABLE = '.json-key, .json-string, .json-number, .json-constant, .json-bracket';
export const NO_EDGES = new Int32Array();

export interface DocumentListeners {
  onChange(): void;
  onPick(offset: number): void;
  /** Text was pasted over the whole document. */
  onReplace(text: string): void;
}

/** A character of the value that the cursor is in or beside. */
function offsetNearCursor({ doc, selection }: EditorState): number {
  const cursor = selection.main.head;
  const line = doc.lineAt(cursor);
  const before = line.text.slice(0, cursor - line.from).trimEnd();
  const after = line.text.slice(cursor - line.from);
  if (before === '') return line.to - after.trimStart().length;
  if (/^[^\s,\]}]/.test(after)) return cursor;
  return line.from + before.length - (before.endsWith(',') ? 2 : 1);
}

export class DocumentEditor {
  readonly #view: EditorView;
  /** The text as it was last asked for. Editing a copy is far quicker than joining a million lines. */
  #text = '';
  #editsSince = ChangeSet.empty(0);

  constructor(parent: HTMLElement, listeners: DocumentListeners) {
    const pickAtCursor = ({ state }: EditorView) => {
      listeners.onPick(offsetNearCursor(state));
      return true;
    };
    const events = EditorView.domEventHandlers({
      click({ target }, view) {
        const token = target instanceof Element && target.closest(PICKABLE);
        if (token && view.state.selection.main.empty) listeners.onPick(view.posAtDOM(token));
      },
      paste({ clipboardData }, { state }) {
        const { from, to } = state.selection.main;
        const text = clipboardData?.getData('text/plain');
        if (!text || to - from < state.doc.length) return false;
        listeners.onReplace(text);
        return true;
      },
      // The page opens a dropped file. The editor would insert it.
      drop: ({ dataTransfer }) => Boolean(dataTransfer?.files.length),
    });
    this.#view = new EditorView({
      parent,
      extensions: [
        lineNumbers(),
        history(),
        keymap.of([{ key: 'Mod-Enter', run: pickAtCursor }, ...standardKeymap, ...historyKeymap]),
        placeholder('Paste JSON here, or drop a file.'),

        EditorView.contentAttributes.of({ 'aria-label': 'Document', tabindex: '0' }),
        EditorView.updateListener.of(({ docChanged, changes }) => {
          if (!docChanged) return;
          this.#editsSince = this.#editsSince.compose(changes);
          listeners.onChange();
        }),
        events,
        fileName,
        colouring,
        highlights,
        highlighting,
      ],
    });
  }

  get length(): number {
    return this.#view.state.doc.length;
  }

  get fileName(): string | undefined {
    return this.#view.state.field(fileName);
  }

  get text(): string {
    let text = '';
    let done = 0;
    this.#editsSince.iterChanges((from, to, _from, _to, inserted) => {
      text += this.#text.slice(done, from) + inserted.toString();
      done = to;
    });
    this.#remember(text + this.#text.slice(done));
    return this.#text;
  }

  #remember(text: string): void {
    this.#text = text;
    this.#editsSince = ChangeSet.empty(text.length);
  }

  /** The text must end its lines with line feeds alone. Only the first document cannot be undone. */
  replace({ text, name }: Source, { canUndo = true } = {}): void {
    this.#view.dispatch({
      changes: { from: 0, to: this.length, insert: text },
      selection: { anchor: 0 },
      effects: [
        EditorView.scrollIntoView(0),
        setFileName.of(name),
        setHighlights.of({ edges: NO_EDGES }),
      ],
      annotations: [isolateHistory.of('full'), Transaction.addToHistory.of(canUndo)],
    });
    this.#remember(text);
  }

  highlight(edges: Int32Array): void {
    this.#view.dispatch({ effects: setHighlights.of({ edges }) });
  }

  /** Scrolls to the first match, unless one is already in sight. */
  bringMatchIntoSight(): void {
    const view = this.#view;
    const edges = view.state.field(highlights)?.edges ?? NO_EDGES;
    const { top, bottom } = view.scrollDOM.getBoundingClientRect();
    const { from } = view.lineBlockAtHeight(top - view.documentTop);
    const { to } = view.lineBlockAtHeight(bottom - view.documentTop - view.defaultLineHeight);
    if (edges[0] !== undefined && matchesIn(edges, { from, to }).next().done)
      view.dispatch({ effects: EditorView.scrollIntoView(edges[0], { y: 'center' }) });
  }

  reveal(chosen: Span): void {
    const shown = this.#view.state.field(highlights);
    // After an edit, the results on show point into the old text.
    if (!shown) return;
    const scroll = EditorView.scrollIntoView(chosen.from, { y: 'center' });
    this.#view.dispatch({
      selection: { anchor: chosen.from },
      effects: [setHighlights.of({ ...shown, chosen }), scroll],
    });
  }

  moveCursorTo(offset: number): void {
    const anchor = Math.min(offset, this.length);
    const effects = EditorView.scrollIntoView(anchor, { y: 'center' });
    this.#view.dispatch({ selection: { anchor }, effects });
    this.#view.focus();
  }
}
