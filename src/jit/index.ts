// `stepwalk/jit`: `compile` with generated code.
import { planWith, spellerOf } from '../path/compile.js';
import { Compiled } from '../path/compiled.js';
import type { CompiledPath, CompileOptions, Path } from '../path/types.js';
import { specialise } from './specialise.js';

/**
 * Like `compile` from `stepwalk`, with the same results, limits and errors, but `.get`, `.has` and
 * `.query` run code generated for this path. Where code generation is forbidden, it interprets.
 */
export function compile(path: Path, options?: CompileOptions): CompiledPath {
  const plan = planWith(path, options);
  return new Compiled(plan, spellerOf(path), specialise(plan));
}
