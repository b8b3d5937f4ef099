// Runs the rows of the syntax and switching pages, beside the real lodash, jsonpath-plus and flat.
import * as flat from 'flat';
import { JSONPath } from 'jsonpath-plus';
import _ from 'lodash';
import * as stepwalk from 'stepwalk';
import { describe, expect, test } from 'vitest';
import { errorOf, fixOf } from '../grammar/support.js';
import { blocksOf, rowsOf } from '../support/manual.js';

const SYNTAX = 'docs/syntax.md';
const SWITCHING = 'docs/switching.md';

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

describe.for([SYNTAX, SWITCHING])('%s', (page) => {
  test.for(rows(page, 'Path', 'Result'))('%s', ([path, result]) => {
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
  ['lodash', { _, ..._.pick(_, ['get', 'has', 'set']) }],
  ['flat', flat],
])('from %s', ([name, library]) => {
  test.for(rows(SWITCHING, name, 'stepwalk'))('%s', ([before, after, result]) => {
    expect([run(before, library), run(after)]).toEqual([run(result), run(result)]);
  });

  test.for(rows(SWITCHING, 'Call', name))('%s differs', ([call, theirs, ours]) => {
    expect([run(call, library), run(call)]).toEqual([run(theirs), run(ours)]);
  });
});

/** The old path works as it is, or its error has a fix with the same result as the page's form. */
function expectTranslated([before, after, result]) {
  const paths = after === 'The same' ? [before] : [after, fixOf(errorOf(before))];
  expect(paths.map(query)).toEqual(paths.map(() => run(result)));
}

describe('from jsonpath-plus', () => {
  test.for(rows(SWITCHING, 'jsonpath-plus', 'stepwalk'))('%s', (row) => {
    expect(queryPlus(row[0])).toEqual(run(row[2]));
    expectTranslated(row);
  });

  test.for(rows(SWITCHING, 'Query', 'jsonpath-plus'))('%s differs', ([path, theirs, ours]) => {
    expect([queryPlus(path), query(path)]).toEqual([run(theirs), run(ours)]);
  });

  test('a backtick is not an escape', () => {
    const json = { $ref: 1 };
    expect(JSONPath({ path: '$.`$ref', json })).toEqual([1]);
    expect(['$.`$ref', '$.$ref'].map((path) => stepwalk.query(json, path))).toEqual([[], [1]]);
  });
});

test.for(rows(SWITCHING, 'Jayway', 'stepwalk'))('from Jayway: %s', expectTranslated);
