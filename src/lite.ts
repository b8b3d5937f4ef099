export { PathSyntaxError } from '../grammar/syntax-error.js';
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
export type { MatchAt, ValueAt } from './types/value.js';
