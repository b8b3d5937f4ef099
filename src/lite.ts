export { PathSyntaxError } from '../grammar/syntax-error.js';
export { omit, pick, remove, removeIn, set, setIn, update, updateIn } from './edit/plain-edits.js';
export type { SetOptions } from './edit/put.js';
export type { RemoveOptions } from './edit/removal.js';
export { ConflictError, LimitError } from './errors.js';
export { flatten } from './flat/flatten.js';
export type { FlattenOptions, UnflattenOptions } from './flat/options.js';
export { unflatten } from './flat/unflatten.js';
export {
  get,
  getArray,
  getBoolean,
  getInteger,
  getNumber,
  getObject,
  getString,
  has,
} from './read/plain-getters.js';
export type { Completing } from './types/completion.js';
export type { Omitted, Picked } from './types/shape.js';
export type { MatchAt, ValueAt } from './types/value.js';
