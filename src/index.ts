export type { CustomFunction } from '../grammar/steps.js';
export { PathSyntaxError } from '../grammar/syntax-error.js';
export { ConflictError, LimitError, MissingValueError } from './engine/errors.js';
export { compile } from './path/compile.js';
export { toKeys, toPath, toPointer } from './path/convert.js';
export { fromPointer } from './path/pointer.js';
export { path } from './path/template.js';
export type { CompiledPath, CompileOptions, Path, PathNode } from './path/types.js';
export {
  get,
  getArray,
  getBoolean,
  getInteger,
  getNumber,
  getObject,
  getString,
  has,
  iterate,
  nodes,
  query,
} from './read/getters.js';
