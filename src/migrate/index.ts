// The entry `stepwalk/migrate`: other tools' paths to ours.
export { fromJsonpathPlus, type TranslationOptions } from './from-jsonpath-plus.js';
