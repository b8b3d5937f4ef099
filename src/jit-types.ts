// The declarations of `stepwalk/jit`, whose `compile` infers as the main entry's does.
import type { compile as interpreted } from './path/compile.js';

export * from './jit/index.js';

/**
 * Like `compile` from `stepwalk`, with the same results, limits and errors, but it runs code generated
 * for this path, wherever it is passed. Where code generation is forbidden, it interprets.
 */
export declare const compile: typeof interpreted;
