// `stepwalk/json`: paths on JSON text, bytes and streams, without parsing all of it.
export { extractJson } from './extract-json.js';
export type { JsonOptions } from './options.js';
export { getJson, queryJson } from './query-json.js';
export type { JsonSource } from './sources.js';
export { type StreamOptions, streamJson } from './stream-json.js';
export { JsonSyntaxError } from './syntax-error.js';
