// The field for the path, with completion of keys and a mark at a syntax error.
import {
  acceptCompletion,
  autocompletion,
  type CompletionContext,
  type CompletionResult,
  closeCompletion,
} from '@codemirror/autocomplete';
import { history, historyKeymap, isolateHistory, standardKeymap } from '@codemirror/commands';
import { StateEffect, StateField, Transaction } from '@codemirror/state';
import { Decoration, EditorView, keymap, placeholder } from '@codemirror/view';
import type { KeyCompletion } from '../protocol.js';

export interface PathListeners {
  onChange(isTyped: boolean): void;
  onEnter(): void;
  complete(cursor: number): Promise<KeyCompletion[] | undefined>;
}

const setFault = StateEffect.define<number | undefined>();

const fault = StateField.define<number | undefined>({
  create: () => undefined,
  update(offset, { effects, docChanged }) {
    for (const effect of effects) if (effect.is(setFault)) return effect.value;
    return docChanged ? undefined : offset;
  },
});

const faultMark = EditorView.decorations.compute([fault], (state) => {
  const offset = state.field(fault);
  const rest = offset === undefined ? '' : state.sliceDoc(offset);
  const [character] = rest;
  if (offset === undefined || !character) return Decoration.none;
  const mark = Decoration.mark({ class: 'fault' });
  return Decoration.set(mark.range(offset, offset + character.length));
});

const fieldAttributes = EditorView.contentAttributes.compute([fault], (state) => ({
  'aria-label': 'Path',
  'aria-invalid': String(state.field(fault) !== undefined),
  enterkeyhint: 'go',
  tabindex: '0',
}));

function completionsFrom({ complete }: PathListeners) {
  return async ({ pos }: CompletionContext): Promise<CompletionResult | null> => {
    const offers = await complete(pos);
    if (!offers?.[0]) return null;
    return {
      from: offers[0].from,
      to: offers[0].to,
      // The worker has chosen and ordered them.
      filter: false,
      options: offers.map(({ label, preview, insert }) => ({
        label,
        detail: preview,
        apply: insert,
      })),
    };
  };
}

export class PathField {
  readonly #view: EditorView;

  constructor(parent: HTMLElement, listeners: PathListeners) {
    const enter = () => {
      listeners.onEnter();
      return true;
    };
    this.#view = new EditorView({
      parent,
      extensions: [
        history(),
        autocompletion({
          override: [completionsFrom(listeners)],
          icons: false,
          activateOnTypingDelay: 30,
        }),
        keymap.of([
          { key: 'Tab', run: acceptCompletion },
          { key: 'Enter', run: enter, shift: enter },
          ...standardKeymap,
          ...historyKeymap,
        ]),
        placeholder('Type a path, or click a value in the document'),
        EditorView.lineWrapping,
        // A path copied from a terminal or a file often ends in a line break.
        EditorView.clipboardInputFilter.of((text) => text.replace(/[\r\n]+$/, '')),
        EditorView.updateListener.of(({ docChanged, transactions }) => {
          if (docChanged)
            listeners.onChange(transactions.some((one) => one.annotation(Transaction.userEvent)));
        }),
        fault,
        faultMark,
        fieldAttributes,
      ],
    });
  }

  get text(): string {
    return this.#view.state.doc.toString();
  }

  /** Undo brings the old path back. */
  replace(path: string): void {
    const insert = this.#view.state.toText(path);
    closeCompletion(this.#view);
    this.#view.dispatch({
      changes: { from: 0, to: this.#view.state.doc.length, insert },
      selection: { anchor: insert.length },
      annotations: isolateHistory.of('full'),
    });
  }

  markFault(offset: number | undefined): void {
    if (offset !== this.#view.state.field(fault))
      this.#view.dispatch({ effects: setFault.of(offset) });
  }

  focus(): void {
    this.#view.focus();
  }
}
