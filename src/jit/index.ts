// `stepwalk/jit`: generated code, for one path or for all that are hot.
import { planWith, spellerOf } from '../path/compile.js';
import { PlannedPath } from '../path/compiled.js';
import type { Plan } from '../path/plan.js';
import type { CompiledPath, CompileOptions, Path } from '../path/types.js';
import { pathCode } from './specialise.js';

export { accelerate } from './accelerate.js';

/** Copies, since the cache shares the plan itself with callers that did not ask for generated code. */
const specialised = /* @__PURE__ */ new WeakMap<Plan, Plan>();

/**
 * Like `compile` from `stepwalk`, with the same results, limits and errors, but it runs code generated
 * for this path, wherever it is passed. Where code generation is forbidden, it interprets.
 */
export function compile(path: Path, options?: CompileOptions): CompiledPath {
  const plan = planWith(path, options);
  const withCode = specialised.get(plan) ?? { ...plan, code: plan.code ?? pathCode(plan) };
  specialised.set(plan, withCode);
  return new PlannedPath(withCode, spellerOf(path));
}
