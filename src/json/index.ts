// `stepwalk/json`: paths on JSON text, bytes and streams, without parsing all of it.
export { extractJson } from './extract-json.js';
export { fromJson, type JsonRowOptions } from './from-json.js';
export type { JsonRows } from './json-rows.js';
export type { StreamOptions } from './match-stream.js';
export type { JsonOptions } from './options.js';
export { getJson, queryJson } from './query-json.js';
export type { JsonSource } from './sources.js';
export { streamJson } from './stream-json.js';
export { JsonSyntaxError } from './syntax-error.js';
