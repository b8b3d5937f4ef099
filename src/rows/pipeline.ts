// The stages that rows go through, whether they come from parsed data, from a stream or from the command.
//
// Nothing runs until a pass pulls rows from the last stage. Each stage pulls from the one before it.

import { type Expression, unknownKind } from '../../grammar/steps.js';
import type { Run } from '../engine/run.js';
import { heldSizeOf } from '../limits/held-rows.js';
import { prototypesArePolluted } from '../model/children.js';
import { ValueIndex } from '../model/value-index.js';
import type { Predicate } from './condition.js';
import { NO_ROW, type Pass, type Pull, type Source } from './pass.js';
import { type Key, type Read, readClimbs } from './reads.js';
import { Sort, type SortKey } from './sort.js';
import { seeking } from './source.js';

interface Window {
  readonly kind: 'window';
  readonly skip: number;
  readonly most: number;
}

interface Change {
  readonly kind: 'change';
  readonly reads: readonly Read[];
  /** Gives what takes the row's place. */
  readonly apply: (row: unknown, run: Run) => unknown;
  /** Unless this is set, a row for which `apply` gives `undefined` is dropped. */
  readonly keepsAll: boolean;
}

export type Stage =
  | ({ readonly kind: 'where' } & Predicate)
  | ({ readonly kind: 'distinct' } & Key)
  | { readonly kind: 'order'; readonly keys: readonly SortKey[] }
  | Window
  | Change;

function readsOf(stage: Stage): readonly Read[] {
  if (stage.kind === 'order') return stage.keys.flatMap(({ reads }) => reads);
  return stage.kind === 'window' ? [] : stage.reads;
}

export class Pipeline {
  constructor(readonly stages: readonly Stage[] = []) {}

  followedBy(stage: Stage): Pipeline {
    if (stage.kind === 'window' && stage.skip === 0 && stage.most === Infinity) return this;
    const last = this.stages.at(-1);
    const inPlaceOfLast = (...stages: Stage[]) =>
      new Pipeline([...this.stages.slice(0, -1), ...stages]);
    // Fewer rows are then sorted, and a later order can still break the ties.
    if (last?.kind === 'order' && stage.kind === 'where') return inPlaceOfLast(stage, last);
    if (last?.kind === 'order' && stage.kind === 'order')
      return inPlaceOfLast({ kind: 'order', keys: [...last.keys, ...stage.keys] });
    if (last?.kind !== 'window' || stage.kind !== 'window')
      return new Pipeline([...this.stages, stage]);
    const left = last.most === Infinity ? Infinity : Math.max(0, last.most - stage.skip);
    const most = Math.min(left, stage.most);
    return inPlaceOfLast({ kind: 'window', skip: last.skip + stage.skip, most });
  }

  /** What is read of the source's rows. `atEnd` is what is read of those that come out. */
  reads(atEnd: readonly Read[]): Read[] {
    const all = [...this.stages.map(readsOf), atEnd];
    const changed = this.stages.findIndex(({ kind }) => kind === 'change');
    // A changed row is no longer the source's, but a path can still climb from its place.
    return all.flatMap((reads, at) =>
      changed < 0 || at <= changed ? reads : reads.filter(readClimbs),
    );
  }

  /** The conditions of filter text that come before any other stage. A source may test them first. */
  leadingConditions(): Expression[] {
    const conditions: Expression[] = [];
    for (const stage of this.stages) {
      const read = stage.kind === 'where' ? stage.reads[0] : undefined;
      if (read?.kind !== 'condition') break;
      conditions.push(read.condition);
    }
    return conditions;
  }

  /** Gives the rows that come out of the first `count` stages. */
  open(source: Source, pass: Pass, count = this.stages.length): Pull {
    const stage = this.stages[count - 1];
    if (!stage) return source(pass);
    if (stage.kind === 'order') pass.mayStop = false;
    else if (stage.kind === 'window') {
      pass.mayStop ||= stage.most !== Infinity;
      if (stage.most === 0) return windowed(() => NO_ROW, stage, pass);
    }
    const next = this.open(source, pass, count - 1);
    switch (stage.kind) {
      case 'where': {
        const seek = stage.warming?.code?.seek;
        return seek && next.elements && !prototypesArePolluted()
          ? seeking(next.elements, pass.run, seek)
          : keeping(next, pass.run, stage.passes);
      }
      case 'distinct':
        return keeping(next, pass.run, firstOfItsValue(stage, pass));
      case 'order':
        return this.#sortAt(count - 1, stage.keys, pass).after(next);
      case 'window':
        return windowed(next, stage, pass);
      case 'change':
        return changing(next, pass.run, stage);
      default:
        return unknownKind(stage);
    }
  }

  #sortAt(position: number, keys: readonly SortKey[], pass: Pass): Sort {
    const { stages } = this;
    const following = stages
      .slice(position + 1)
      .find((each) => !('keepsAll' in each && each.keepsAll));
    const wanted = following?.kind === 'window' ? following.skip + following.most : Infinity;
    const sort = new Sort(keys, wanted, pass);
    if (wanted < Infinity && position === this.leadingConditions().length) pass.contenders = sort;
    return sort;
  }
}

function keeping(next: Pull, run: Run, passes: (row: unknown, run: Run) => boolean): Pull {
  return () => {
    let row = next();
    while (row !== NO_ROW && !passes(row, run)) row = next();
    return row;
  };
}

function firstOfItsValue({ valueIn }: Key, { run, holding }: Pass): (row: unknown) => boolean {
  const seen = new ValueIndex(run);
  return (row) => {
    const before = seen.size;
    const value = seen.first(valueIn(row, run));
    if (seen.size === before) return false;
    holding?.add(heldSizeOf(value), 1);
    return true;
  };
}

function windowed(next: Pull, { skip, most }: Window, pass: Pass): Pull {
  const end = most === 0 ? 0 : skip + most;
  let position = 0;
  if (end === 0) pass.isWaiting = false;
  return () => {
    while (position < end) {
      const row = next();
      if (row === NO_ROW) break;
      if (++position === end) pass.isWaiting = false;
      if (position > skip) return row;
    }
    return NO_ROW;
  };
}

function changing(next: Pull, run: Run, { apply, keepsAll }: Change): Pull {
  return () => {
    for (let row = next(); row !== NO_ROW; row = next()) {
      const changed = apply(row, run);
      // The empty row of `keepEmpty` is `undefined` already.
      if (keepsAll || changed !== undefined || row === undefined) return changed;
    }
    return NO_ROW;
  };
}
