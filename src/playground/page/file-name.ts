// The name of the document's file. It is part of the editor's state, so undo brings it back with the text.
import { invertedEffects } from '@codemirror/commands';
import { StateEffect, StateField } from '@codemirror/state';

export const setFileName = StateEffect.define<string | undefined>();

export const fileName: StateField<string | undefined> = StateField.define<string | undefined>({
  create: () => undefined,
  update(name, { effects, changes, startState }) {
    for (const effect of effects) if (effect.is(setFileName)) return effect.value;
    let isOverwritten = false;
    changes.iterChangedRanges((from, to) => {
      isOverwritten ||= to - from === startState.doc.length;
    });
    return isOverwritten ? undefined : name;
  },
  provide: (field) =>
    invertedEffects.of(({ startState, state, effects }) => {
      const before = startState.field(field);
      const isSet = before !== state.field(field) || effects.some((one) => one.is(setFileName));
      return isSet ? [setFileName.of(before)] : [];
    }),
});
