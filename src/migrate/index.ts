// The entry `stepwalk/migrate`: other tools' paths to ours, and their calls on our engine.
export type { PathComponent } from './calls/components.js';
export { jsonpath } from './calls/jsonpath.js';
export { JSONPath } from './calls/jsonpath-plus.js';
export type { JsonpathNode, JsonpathType } from './calls/jsonpath-types.js';
export type {
  JSONPathCallback,
  JSONPathClass,
  JSONPathMatch,
  JSONPathOptions,
  JSONPathOtherTypeCallback,
  JSONPathType,
} from './calls/plus-types.js';
export { fromJsonpathPlus, type TranslationOptions } from './from-jsonpath-plus.js';
