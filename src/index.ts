export type { CustomFunction } from '../grammar/steps.js';
export { PathSyntaxError } from '../grammar/syntax-error.js';
export { append, appendIn } from './edit/append.js';
export { omit } from './edit/omit.js';
export { applyMergePatch } from './edit/patch/apply-merge-patch.js';
export { applyPatch } from './edit/patch/apply-patch.js';
export type { PatchOperation } from './edit/patch/operation.js';
export { pick } from './edit/pick.js';
export type { SetOptions } from './edit/put.js';
export { type RedactOptions, redact } from './edit/redact/redact.js';
export type { RemoveOptions } from './edit/removal.js';
export { remove, removeIn } from './edit/remove.js';
export { rename, renameIn } from './edit/rename.js';
export { set, setIn } from './edit/set.js';
export { update, updateIn } from './edit/update.js';
export {
  ConflictError,
  type Failure,
  LimitError,
  MissingValueError,
  PatchError,
} from './errors.js';
export { type Explanation, explain } from './explain/explain.js';
export { getOrThrow } from './explain/get-or-throw.js';
export { extract, extractor } from './extract/extractor.js';
export { required } from './extract/required.js';
export { each, field } from './extract/spec.js';
export type { Extracted, Extractor, Field, RequiredField, Spec } from './extract/types.js';
export { flatten, leaves } from './flat/flatten.js';
export type { FlattenOptions, UnflattenOptions } from './flat/options.js';
export { unflatten } from './flat/unflatten.js';
export { compile } from './path/compile.js';
export { toKeys, toPath, toPointer } from './path/convert.js';
export { type PathSet, pathSet } from './path/path-set.js';
export { fromPointer } from './path/pointer.js';
export { path } from './path/template.js';
export type { CompiledPath, CompileOptions, Path, PathNode } from './path/types.js';
export { as } from './read/as.js';
export { at, type Cursor } from './read/at.js';
export { getAs } from './read/get-as.js';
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
export type { Check, Checked, Schema } from './read/judge.js';
export { from, type RowOptions } from './rows/from.js';
export type { Groups, OrderOptions, Rows } from './rows/rows.js';
export type { Completing } from './types/completion.js';
export type { Omitted, Picked } from './types/shape.js';
export type { MatchAt, ValueAt } from './types/value.js';
