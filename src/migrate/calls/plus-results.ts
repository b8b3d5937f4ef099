// Runs one call of `JSONPath`, and gives its matches in the form that the options ask for.
import { keysTo } from '../../engine/location.js';
import { takeAll } from '../../engine/matches.js';
import { sizeGuardFor } from '../../model/size.js';
import { isOneOfMany, type Place, parentOf, parentPropertyOf } from './place.js';
import type { JSONPathMatch, JSONPathOptions } from './plus-types.js';
import { pathPart, pointerPart, speller } from './spelling.js';
import { CallWalk, type Ending, type Program } from './walk.js';

const RESULT_TYPES = ['value', 'path', 'pointer', 'parent', 'parentProperty', 'all'];

type Field = (place: Place, ending: Ending) => unknown;

/** For each result type, the function that gives it for a match. */
function fieldsFor(options: JSONPathOptions, holdsPaths: boolean) {
  const value: Field = (place, ending) =>
    ending === 'key' ? parentPropertyOf(place, options) : place.value;
  const parent: Field = (place) => parentOf(place, options);
  const parentProperty: Field = (place, ending) =>
    ending === 'key' ? null : parentPropertyOf(place, options);
  const sizeGuard = holdsPaths ? sizeGuardFor('locations', options.json) : undefined;
  const path = speller('$', pathPart, sizeGuard);
  const pointer = speller(
    '',
    pointerPart,
    options.resultType === 'pointer' ? sizeGuard : undefined,
  );
  const all = (place: Place, ending: Ending) => {
    const match = {
      path: path(place),
      value: value(place, ending),
      parent: parent(place, ending),
      parentProperty: parentProperty(place, ending),
    } as JSONPathMatch;
    if (ending === 'value') match.hasArrExpr = isOneOfMany(place) || undefined;
    if (options.resultType === 'all') match.pointer = pointer(place);
    return match;
  };
  return { value, parent, parentProperty, path, pointer, all };
}

/** Makes each match into its result, and tells the callback. */
function resultMaker(options: JSONPathOptions): Field {
  const { callback } = options;
  const resultType = options.resultType || 'value';
  if (!RESULT_TYPES.includes(resultType))
    throw new TypeError(
      `Unknown result type ${String(resultType)}; there are ${RESULT_TYPES.join(', ')}`,
    );
  const holdsPaths = resultType === 'path' || resultType === 'pointer' || resultType === 'all';
  const fields = fieldsFor(options, holdsPaths);
  const field: Field = fields[resultType];
  if (!callback) return field;
  return (place, ending) => {
    const result = field(place, ending);
    const match = resultType === 'all' ? (result as JSONPathMatch) : fields.all(place, ending);
    callback(result, ending === 'key' ? 'property' : 'value', match);
    // The callback may have changed the match.
    return holdsPaths ? result : match[resultType];
  };
}

function isOther(place: Place, options: JSONPathOptions): unknown {
  const { otherTypeCallback } = options;
  if (!otherTypeCallback)
    throw new TypeError(
      'You must supply an otherTypeCallback callback option with the @other() operator.',
    );
  const path = ['$', ...keysTo(place)];
  return otherTypeCallback(
    place.value,
    path,
    parentOf(place, options),
    parentPropertyOf(place, options),
  );
}

/** Refuses an `eval` that would have to be run. */
function checkEvaluator(evaluator: unknown): void {
  if (typeof evaluator === 'function')
    throw new TypeError(
      'The option eval cannot be a function or a class, since no JavaScript is run',
    );
  if (![undefined, true, false, 'safe', 'native'].includes(evaluator as string))
    throw new TypeError(`Unknown "eval" property "${String(evaluator)}"`);
}

export function resultsOf(program: Program, options: JSONPathOptions): unknown {
  const { json, wrap, callback, resultType, sandbox, parent, parentProperty } = options;
  if (program.scripts.length > 0) checkEvaluator(options.eval);
  const wantsValues = wrap && !callback && (resultType || 'value') === 'value';
  const make = wantsValues ? undefined : resultMaker(options);
  let standsAlone = false;
  const walk = new CallWalk(program, {
    json,
    sandbox,
    parent,
    parentProperty,
    ignoreEvalErrors: Boolean(options.ignoreEvalErrors),
    refusesScripts: options.eval === false,
    isOther: (place) => isOther(place, options),
    resultOf:
      make &&
      ((place, ending) => {
        standsAlone = ending !== 'value' || !isOneOfMany(place);
        return make(place, ending);
      }),
  });
  const results = takeAll(walk, json);
  if (!wrap && (results.length === 0 || (results.length === 1 && standsAlone))) return results[0];
  return options.flatten ? flattened(results, json) : results;
}

function flattened(results: readonly unknown[], json: unknown): unknown[] {
  const sizeGuard = sizeGuardFor('values', json);
  for (const result of results) sizeGuard.hold(Array.isArray(result) ? result.length : 1);
  return results.flat();
}
