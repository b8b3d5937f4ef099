// The entry `stepwalk/migrate`: other tools' paths to ours.
export { fromJsonpathPlus } from './from-jsonpath-plus.js';
