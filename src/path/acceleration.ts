// Where generated code joins the interpreter. `stepwalk/jit` makes the code; nothing here does.
import type { Expression, KeyStep } from '../../grammar/steps.js';
import type { Run } from '../engine/run.js';
import type { PathCode, Plan, Warming } from './plan.js';

export interface ConditionCode {
  passes(row: unknown, run: Run): boolean;
  /** The index of the next element that passes, or else the array's length. */
  seek(rows: readonly unknown[], from: number, run: Run): number;
}

export interface RowCondition extends Warming<ConditionCode> {
  readonly condition: Expression;
}

/** An object that an extractor builds. Slot 0 holds the data, and each read fills a further slot. */
export interface RecordLayout<Context>
  extends Warming<(data: unknown, context: Context) => unknown> {
  readonly readsFrom: readonly (readonly { readonly step: KeyStep; readonly slot: number }[])[];
  readonly names: readonly string[];
  /** For each name, its slot, or a function of all the slots. */
  readonly parts: readonly (number | ((slots: unknown[], context: Context) => unknown))[];
}

/** Each method counts one use, and gives code once there is some. */
export interface Accelerator {
  path(plan: Plan): PathCode | undefined;
  condition(condition: RowCondition): ConditionCode | undefined;
  record<Context>(layout: RecordLayout<Context>): RecordLayout<Context>['code'];
}

/** Empty until `accelerate` is called. */
export const acceleration: { by: Accelerator | undefined } = { by: undefined };

export function codeOf(plan: Plan): PathCode | undefined {
  return plan.code ?? acceleration.by?.path(plan);
}
