// `accelerate`: generates code for whatever turns out to be used often.
//
// Generating code costs far more than interpreting a path once. So each path, row condition and
// extractor counts its uses, and gets code when the count reaches a threshold. From then on its callers
// find the code on it and no longer come here.
import { MAX_GENERATED } from '../limits/limits.js';
import { type Accelerator, acceleration } from '../path/acceleration.js';
import type { Warming } from '../path/plan.js';
import { recordCode } from './records.js';
import { rowConditionCode } from './row-conditions.js';
import { pathCode } from './specialise.js';

/** The thresholds: after about this many uses, interpreting has cost as much as making the code will. */
const HOT = { plainPath: 2000, otherPath: 50, condition: 20_000, record: 1000 };

/** Everything that has generated code now. */
const withCode: Warming<unknown>[] = [];

/** Frees all generated code. Whatever is still in use reaches its threshold again, and gets new code. */
function dropAllCode(): void {
  for (const subject of withCode.splice(0)) {
    subject.code = undefined;
    subject.uses = 0;
  }
}

/** Counts one use, and generates the code if this use reaches the threshold. */
function codeWhenHot<Code, Subject extends Warming<Code>>(
  subject: Subject,
  threshold: number,
  generate: (subject: Subject) => Code | undefined,
): Code | undefined {
  // Some subjects cannot have code. Their count goes on past the threshold, so they are tried only once.
  if (++subject.uses !== threshold) return undefined;
  const code = generate(subject);
  if (!code) return undefined;
  if (withCode.length >= MAX_GENERATED) dropAllCode();
  withCode.push(subject);
  subject.code = code;
  return code;
}

const accelerator: Accelerator = {
  path: (plan) => codeWhenHot(plan, plan.plain ? HOT.plainPath : HOT.otherPath, pathCode),
  condition: (condition) => codeWhenHot(condition, HOT.condition, rowConditionCode),
  record: (layout) => codeWhenHot(layout, HOT.record, recordCode),
};

/**
 * From now on, every path, condition and extractor of this process that is used often runs generated code,
 * with the same results. Call it once, at the start. Where code generation is forbidden, nothing changes.
 */
export function accelerate(): void {
  acceleration.by = accelerator;
}
