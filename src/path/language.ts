// The grammar's spelling of keys and its plain steps, for the folders that build on paths.
export {
  bareNameStep,
  indexIn,
  indexStep,
  intern,
  nameStep,
  rawKeyStep,
  unescapeString,
} from '../../grammar/names.js';
export { bracket, isBare, labelOf, quote, spellKeys } from '../../grammar/spelling.js';
export { type Expression, type KeyStep, literal, type Step, step } from '../../grammar/steps.js';
export { PathSyntaxError } from '../../grammar/syntax-error.js';
