export type { CustomFunction } from '../grammar/steps.js';
export { PathSyntaxError } from '../grammar/syntax-error.js';
export { pick } from './edit/pick.js';
export { omit, type RemoveOptions, remove, removeIn } from './edit/remove.js';
export { type SetOptions, set, setIn, update, updateIn } from './edit/set.js';
export { ConflictError, LimitError, MissingValueError } from './engine/errors.js';
export { flatten, leaves } from './flat/flatten.js';
export type { FlattenOptions, UnflattenOptions } from './flat/options.js';
export { unflatten } from './flat/unflatten.js';
export { compile } from './path/compile.js';
export { toKeys, toPath, toPointer } from './path/convert.js';
export type { MatchAt, ValueAt } from './path/infer/value.js';
export { fromPointer } from './path/pointer.js';
export { path } from './path/template.js';
export type { CompiledPath, CompileOptions, Path, PathNode } from './path/types.js';
export { as } from './read/as.js';
export type { Check, Checked, Schema } from './read/check.js';
export { getAs, getOrThrow } from './read/checked.js';
export { at, type Cursor } from './read/cursor.js';
export { type Explanation, explain } from './read/explain/explain.js';
export { extract, extractor } from './read/extractor.js';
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
export { type Extracted, type Extractor, each, type Field, field, type Spec } from './read/spec.js';
export { from, type OrderOptions, type Rows } from './rows/rows.js';
