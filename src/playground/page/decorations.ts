// Colours and highlights in the document. They are made for the visible part alone, so they cost the
// same at the end of a 20 MB file as in a small one.
import { type Range, StateEffect, StateField, type Text } from '@codemirror/state';
import { Decoration, type DecorationSet, type EditorView, ViewPlugin } from '@codemirror/view';
import type { Span } from '../protocol.js';
import { colouredSpans } from './colours.js';

/** How far above the visible text a block comment is seen to start. */
const LOOK_BACK = 10_000;
/** Strings are told apart by reading from the start of a line, which must not be far away. */
const LONGEST_READ = 200_000;

export interface Highlights {
  /** The start and end of each match, in order. */
  readonly edges: Int32Array;
  /** The match that was chosen from the results. */
  readonly chosen?: Span | undefined;
}

export const setHighlights = StateEffect.define<Highlights>();

/** An edit makes the offsets wrong, so there are none until the next result. */
export const highlights = StateField.define<Highlights | undefined>({
  create: () => undefined,
  update(value, { effects, docChanged }) {
    for (const effect of effects) if (effect.is(setHighlights)) return effect.value;
    return docChanged ? undefined : value;
  },
});

/** The stretches that overlap a span. */
export function* matchesIn(edges: Int32Array, { from, to }: Span): Generator<Span> {
  let [low, high] = [0, edges.length / 2];
  while (low < high) {
    const middle = (low + high) >> 1;
    if ((edges[2 * middle + 1] as number) <= from) low = middle + 1;
    else high = middle;
  }
  for (let at = 2 * low; at < edges.length && (edges[at] as number) < to; at += 2)
    yield { from: edges[at] as number, to: edges[at + 1] as number };
}

function marksIn(visible: Span, className: string, spans: Iterable<Span>): Range<Decoration>[] {
  const mark = Decoration.mark({ class: className });
  return [...spans]
    .map(({ from, to }) => [Math.max(from, visible.from), Math.min(to, visible.to)] as const)
    .filter(([from, to]) => from < to)
    .map(([from, to]) => mark.range(from, to));
}

function coloursIn({ state: { doc } }: EditorView, visible: Span): Range<Decoration>[] {
  const line = doc.lineAt(visible.from);
  const starts = [doc.lineAt(Math.max(0, visible.from - LOOK_BACK)).from, line.from];
  const start = starts.find((at) => visible.from - at < LONGEST_READ) ?? line.to;
  if (start >= visible.to) return [];
  return [...colouredSpans(doc.sliceString(start, visible.to))]
    .filter(({ to }) => start + to > visible.from)
    .flatMap(({ from, to, colour }) =>
      marksIn(visible, `json-${colour}`, [{ from: start + from, to: start + to }]),
    );
}

/** Each line's part of some spans, without its margin, so that a container keeps its shape. */
function* withoutMargins(doc: Text, visible: Span, spans: Iterable<Span>): Generator<Span> {
  for (const span of spans) {
    const start = Math.max(span.from, visible.from);
    const text = doc.sliceString(start, Math.min(span.to, visible.to));
    for (const { 0: part, index } of text.matchAll(/\S[^\n]*/g))
      yield { from: start + index, to: start + index + part.length };
  }
}

function highlightsIn({ state }: EditorView, visible: Span): Range<Decoration>[] {
  const shown = state.field(highlights);
  if (!shown) return [];
  const marks = (className: string, spans: Iterable<Span>) =>
    marksIn(visible, className, withoutMargins(state.doc, visible, spans));
  return [
    ...marks('match', matchesIn(shown.edges, visible)),
    ...marks('chosen', shown.chosen ? [shown.chosen] : []),
  ];
}

function forVisibleText(view: EditorView, make: typeof coloursIn): DecorationSet {
  return Decoration.set(
    view.visibleRanges.flatMap((visible) => make(view, visible)),
    true,
  );
}

export const colouring = ViewPlugin.define(
  (view) => ({
    marks: forVisibleText(view, coloursIn),
    update({ docChanged, viewportChanged }) {
      if (docChanged || viewportChanged) this.marks = forVisibleText(view, coloursIn);
    },
  }),
  { decorations: ({ marks }) => marks },
);

export const highlighting = ViewPlugin.define(
  (view) => ({
    marks: Decoration.none,
    update({ state, startState, changes, viewportChanged }) {
      const shown = state.field(highlights);
      // Between an edit and its result the old marks move with the text, or they would flicker.
      if (!shown) this.marks = this.marks.map(changes);
      else if (viewportChanged || shown !== startState.field(highlights))
        this.marks = forVisibleText(view, highlightsIn);
    },
  }),
  { decorations: ({ marks }) => marks },
);
