// `JSONPath`: the calls of jsonpath-plus 10, on our engine.
import { describe } from '../../model/describe.js';
import { translating } from '../refusal.js';
import { programOf } from './plus-program.js';
import { resultsOf } from './plus-results.js';
import { splitPath, textOf } from './plus-segments.js';
import type { JSONPathOptions, JSONPathType, Positional } from './plus-types.js';
import { cached } from './programs.js';
import { pathPart, pointerPart } from './spelling.js';

const cachedProgramOf = /* @__PURE__ */ cached(programOf);

/** One key of a path that a call has given as a result. */
const NORMALIZED_PART = /\[(?:'(.*?)'|([\d*]+))\](?=\[|$)/gsy;

/** The keys of such a path. Any key can be in it, also one that no query could name. */
function normalizedKeys(path: string): string[] | undefined {
  const parts = [...path.slice(1).matchAll(NORMALIZED_PART)];
  const length = parts.reduce((sum, [part]) => sum + part.length, 1);
  const keys = parts.map(([, name, digits]) => (name ?? digits) as string);
  return path[0] === '$' && length === path.length ? ['$', ...keys] : undefined;
}

function toPathArray(path: string): string[] {
  if (path === '') return [''];
  const keys = normalizedKeys(path);
  if (keys) return keys;
  const segments = translating(path, splitPath);
  const texts = segments.map((segment) => textOf(segment, path));
  return segments[0]?.start === 0 ? texts : ['$', ...texts];
}

const toPathString = (path: readonly unknown[]) => `$${path.slice(1).map(pathPart).join('')}`;

const toPointer = (path: readonly unknown[]) => path.slice(1).map(pointerPart).join('');

/** A part of a path array as text. jsonpath-plus applies a script in an array at every depth. */
function selectorPart(part: unknown): string {
  const text = String(part);
  if (text === '..') return text;
  return /^\??\(.*\)$/s.test(text) ? `..[${text}]` : pathPart(part);
}

function pathText(path: unknown): string {
  if (typeof path === 'string') return path || "$['']";
  if (Array.isArray(path)) return `$${path.slice(1).map(selectorPart).join('')}`;
  throw new TypeError(`JSONPath takes a path as text or an array, but got ${describe(path)}`);
}

function answer(options: JSONPathOptions): unknown {
  const { path, json } = options;
  if (!json || path === undefined || path === null) return undefined;
  return resultsOf(cachedProgramOf(pathText(path)), options);
}

function checkComplete(path: unknown, hasJson: boolean): void {
  const missing = !path && path !== '' ? 'path' : !hasJson && 'json';
  if (missing)
    throw new TypeError(
      `You must supply a "${missing}" property when providing an object argument to JSONPath.evaluate().`,
    );
}

/** The options that `evaluate` may change for one run. jsonpath-plus passes over `ignoreEvalErrors`. */
const FOR_ONE_RUN = [
  'flatten',
  'resultType',
  'sandbox',
  'wrap',
  'eval',
  'callback',
  'otherTypeCallback',
  'parent',
  'parentProperty',
] as const;

function evaluate(
  this: JSONPathOptions,
  first?: JSONPathOptions | Positional[0],
  ...[json, callback, otherTypeCallback]: [unknown?, Positional[2]?, Positional[3]?]
): unknown {
  const options = {
    ...this,
    json: json || this.json,
    callback: callback || this.callback,
    otherTypeCallback: otherTypeCallback || this.otherTypeCallback,
  };
  if (!first || typeof first !== 'object' || Array.isArray(first))
    return answer({ ...options, path: (first as Positional[0]) || this.path });
  const given = first as JSONPathOptions;
  checkComplete(given.path, Object.hasOwn(given, 'json'));
  const changes = FOR_ONE_RUN.filter((name) => Object.hasOwn(given, name)).map((name) => [
    name,
    given[name],
  ]);
  return answer({ ...options, ...Object.fromEntries(changes), path: given.path, json: given.json });
}

/** The options of either form of call, with their defaults. */
function optionsOf(
  given: Partial<JSONPathOptions>,
  [path, json, callback, otherTypeCallback]: Partial<Positional>,
): JSONPathOptions {
  return {
    json: given.json || json,
    path: (given.path ?? path) as JSONPathOptions['path'],
    resultType: given.resultType || 'value',
    flatten: given.flatten || false,
    wrap: Object.hasOwn(given, 'wrap') ? given.wrap : true,
    sandbox: given.sandbox,
    eval: given.eval,
    ignoreEvalErrors: given.ignoreEvalErrors,
    parent: given.parent,
    parentProperty: given.parentProperty,
    callback: given.callback || callback,
    otherTypeCallback: given.otherTypeCallback || otherTypeCallback,
  };
}

function call(...args: unknown[]): unknown {
  const [first] = args;
  const startsWithPath = typeof first === 'string' || Array.isArray(first);
  const given: Partial<JSONPathOptions> = (!startsWithPath && first) || {};
  const options = optionsOf(given, args.slice(startsWithPath ? 0 : 1) as Partial<Positional>);
  if (given.autostart === false) return Object.assign(Object.create(call.prototype), options);
  checkComplete(options.path, startsWithPath || args.length > 2 || Object.hasOwn(given, 'json'));
  const result = answer(options);
  if (new.target && Object(result) !== result) {
    const message =
      'JSONPath should not be called with "new" (it prevents return of (unwrapped) scalar values)';
    throw Object.assign(new Error(message), { name: 'NewError', avoidNew: true, value: result });
  }
  return result;
}

function withMembers(): JSONPathType {
  call.prototype.evaluate = evaluate;
  return Object.assign(call, { toPathArray, toPathString, toPointer }) as unknown as JSONPathType;
}

/**
 * Takes the calls of jsonpath-plus 10 and gives its results, without running any JavaScript. What it
 * cannot honour throws, and is named.
 *
 * @example JSONPath({ path: '$..book[?(@.price < limit)].title', json, sandbox: { limit: 10 } })
 */
export const JSONPath: JSONPathType = /* @__PURE__ */ withMembers();
