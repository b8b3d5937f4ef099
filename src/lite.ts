export { PathSyntaxError } from '../grammar/syntax-error.js';
export type { MatchAt, ValueAt } from './path/infer/value.js';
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
