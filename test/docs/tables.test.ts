// Runs the rows of the syntax, switching and migrate pages, beside the real lodash, jsonpath-plus and flat.
import * as flat from 'flat';
import { JSONPath } from 'jsonpath-plus';
import _ from 'lodash';
import * as stepwalk from 'stepwalk';
import { fromJsonpathPlus } from 'stepwalk/migrate';
import { describe, expect, test } from 'vitest';
import { errorOf, fixOf, helpOf, thrownBy } from '../grammar/support.js';
import { ours, theirs } from '../migrate/reference.js';
import { blocksOf, rowsOf } from '../support/manual.js';
import * as more from './more-rows.js';

const SYNTAX = 'docs/syntax.md';
const SWITCHING = 'docs/switching.md';
const MIGRATE = 'docs/migrate.md';

const documentOf = (page) =>
  JSON.parse(blocksOf(page).find(({ language }) => language === 'json').text);

/** A table that is renamed must not drop out of the tests. */
function rows(page, ...header) {
  const found = rowsOf(page, ...header);
  if (found.length === 0) throw new Error(`${page} has no table headed ${header.join(' | ')}`);
  return found;
}

/** The value of a cell's JavaScript, or the class of the error that it throws. */
function run(code, library = stepwalk) {
  const scope = { ...library, data: documentOf(SWITCHING) };
  const evaluate = new Function(...Object.keys(scope), `return (${code})`);
  try {
    return evaluate(...Object.values(scope));
  } catch (error) {
    if (error.name === 'ConflictError') return error.constructor;
    throw error;
  }
}

const query = (path) => stepwalk.query(documentOf(SWITCHING), path);
const queryPlus = (path) => JSONPath({ path, json: documentOf(SWITCHING) });

describe.for([
  { page: SYNTAX, others: more.SYNTAX_PATHS },
  { page: SWITCHING, others: more.SWITCHING_PATHS },
])('$page', ({ page, others }) => {
  test.for([...rows(page, 'Path', 'Result'), ...others])('%s', ([path, result]) => {
    expect(stepwalk.query(documentOf(page), path)).toEqual(JSON.parse(result));
  });
});

test.for(rows(SYNTAX, 'Step'))('the step %s', ([step, array, object, map, creates, key]) => {
  const path = run(step);
  const read = (data) => stepwalk.get(data, path) ?? 'nothing';
  const entries = [
    ['0', "'0'"],
    [0, '0'],
  ];
  const alone = entries
    .map((entry) => read(new Map([entry])))
    .filter((found) => found !== 'nothing');
  expect([read(['index']), read({ 0: 'key' })]).toEqual([array, object]);
  expect(alone.join(', else ')).toBe(map.replaceAll('`', ''));
  expect(read(new Map(entries))).toBe(alone[0]);
  expect(stepwalk.setIn(undefined, path, 1)).toEqual({ array: [1], object: { 0: 1 } }[creates]);
  expect(stepwalk.toKeys(path)).toEqual([run(key)]);
});

describe.for([
  ['lodash', { _, ..._.pick(_, ['get', 'has', 'set', 'pick']) }],
  ['flat', flat],
])('from %s', ([name, library]) => {
  test.for([...rows(SWITCHING, name, 'stepwalk'), ...more.SAME_CALLS[name]])(
    '%s',
    ([before, after, result]) => {
      expect([run(before, library), run(after)]).toEqual([run(result), run(result)]);
    },
  );

  test.for([...rows(SWITCHING, 'Call', name), ...more.DIFFERENT_CALLS[name]])(
    '%s differs',
    ([call, there, here]) => {
      expect([run(call, library), run(call)]).toEqual([run(there), run(here)]);
    },
  );
});

/** The old path works as it is, or its error has advice, and any fix has the result of the page's form. */
function expectTranslated([before, after, result]) {
  const error = after === 'The same' ? undefined : errorOf(before);
  if (error) expect(helpOf(error)).not.toEqual([]);
  const paths = error ? [after, fixOf(error) ?? after] : [before];
  expect(paths.map(query)).toEqual(paths.map(() => run(result)));
}

describe('from jsonpath-plus', () => {
  test.for(more.JSONPATH_PLUS_PATHS)('%s', (row) => {
    expect(queryPlus(row[0])).toEqual(run(row[2]));
    expectTranslated(row);
  });

  test.for(rows(SWITCHING, 'Query', 'jsonpath-plus'))('%s differs', ([path, there, here]) => {
    expect([queryPlus(path), query(path)]).toEqual([run(there), run(here)]);
  });

  test('a backtick is not an escape', () => {
    const json = { $ref: 1 };
    expect(JSONPath({ path: '$.`$ref', json })).toEqual([1]);
    expect(['$.`$ref', '$.$ref'].map((path) => stepwalk.query(json, path))).toEqual([[], [1]]);
  });
});

test.for([...rows(SWITCHING, 'Jayway', 'stepwalk'), ...more.JAYWAY_PATHS])(
  'from Jayway: %s',
  expectTranslated,
);

test.for(more.HABITS)('the habit %s is named', (habit) => {
  const error = errorOf(habit);
  expect([helpOf(error).length > 0, fixOf(error)]).toEqual([true, undefined]);
});

describe('fromJsonpathPlus', () => {
  const data = documentOf(SWITCHING);

  test.for(rows(MIGRATE, 'jsonpath-plus', 'Translation'))('%s', ([cell, translation]) => {
    const path = cell.replace(/^``(.*)``$/, '$1');
    expect(fromJsonpathPlus(path)).toBe(translation);
    expect(ours(translation, data)).not.toEqual([]);
    expect(ours(translation, data)).toEqual(theirs(path, data));
  });

  test.for(rows(MIGRATE, 'Refused'))('refuses %s', ([path]) => {
    expect(thrownBy(() => fromJsonpathPlus(path)).message).toMatch(/^Cannot translate/);
  });

  test.for(rows(MIGRATE, 'Not kept'))('does not keep: %s', ([, path, json, there, here]) => {
    const options = { path, json: run(json), eval: 'native' };
    const found = stepwalk.query(run(json), fromJsonpathPlus(path));
    expect([JSONPath(options), found]).toEqual([run(there), run(here)]);
    expect(run(there)).not.toEqual(found);
  });
});
