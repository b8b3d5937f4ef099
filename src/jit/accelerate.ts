// `accelerate`: generates code for whatever turns out to be used often.
import { MAX_GENERATED } from '../limits/limits.js';
import { type Accelerator, acceleration } from '../path/acceleration.js';
import type { Warming } from '../path/plan.js';
import { recordCode } from './records.js';
import { rowConditionCode } from './row-conditions.js';
import { pathCode } from './specialise.js';

/** After about this many uses, interpreting has cost as much as generating and optimising code will. */
const HOT = { plainPath: 2000, otherPath: 50, condition: 20_000, record: 1000 };

/** What has code now. When there are too many, all lose it, and those still in use earn it again. */
const warm: Warming<unknown>[] = [];

function codeWhenHot<Code, Subject extends Warming<Code>>(
  subject: Subject,
  uses: number,
  generate: (subject: Subject) => Code | undefined,
): Code | undefined {
  // What can have no code passes this count only once.
  if (++subject.uses !== uses) return undefined;
  const code = generate(subject);
  if (!code) return undefined;
  for (const cooled of warm.length < MAX_GENERATED ? [] : warm.splice(0)) {
    cooled.code = undefined;
    cooled.uses = 0;
  }
  warm.push(subject);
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
