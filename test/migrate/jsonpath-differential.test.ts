// `jsonpath` beside the real package, on generated paths and data. Each case that is not compared in
// full is a row of the manual's table of differences.
import fc from 'fast-check';
import theirs from 'jsonpath';
import { PathSyntaxError } from 'stepwalk';
import { jsonpath } from 'stepwalk/migrate';
import { expect, test } from 'vitest';
import { runs } from '../support/seed.js';
import { JUMBLE, pick, spelled } from './generated.js';
import { DOCUMENT, JSONPATH_PATH, usuallyMatching } from './generated-calls.js';
import { attempt } from './reference.js';

const documents = pick(...fc.sample(DOCUMENT, 60));

/** The outcome of a call on a copy of the data, and that copy afterwards. */
function outcomeOf(library, method, data, ...rest) {
  const copy = structuredClone(data);
  return { ...attempt(() => library[method](copy, ...rest)), copy };
}

const hasUnionAfterDescent = (path) => /\.\.\[[^\]]*,/.test(path);

/** Runs a comparison on each path that jsonpath can run, and checks that it was usually made. */
function holdEqual(extra, compare) {
  const cases = usuallyMatching(JSONPATH_PATH, (path, data) => theirs.query(data, path));
  const numRuns = runs(400);
  const counts = { compared: 0, matched: 0 };
  const property = fc.property(cases, extra, ([path, data], given) => {
    const { result: nodes } = attempt(() => theirs.nodes(data, path));
    // A backward slice from past the end gives a node that is undefined, on which `query` fails.
    if (!nodes || nodes.includes(undefined) || compare(path, data, given, nodes) === false) return;
    counts.compared++;
    counts.matched += Number(nodes.length > 0);
  });
  fc.assert(property, { numRuns });
  expect(counts.compared / numRuns).toBeGreaterThan(0.5);
  expect(counts.matched / numRuns).toBeGreaterThan(0.5);
}

test('query, paths and nodes give the same matches in the same order', () => {
  holdEqual(pick(undefined, undefined, 0, 1, 3), (path, data, count, all) => {
    // For a union after `..`, jsonpath gives false paths, and below the root also false matches.
    if (/[^$]\.\.\[[^\]]*,/.test(path)) return false;
    // jsonpath applies a count to each step, and so loses matches.
    const nodes = all.slice(0, count);
    expect(jsonpath.query(data, path, count)).toEqual(nodes.map((node) => node.value));
    if (hasUnionAfterDescent(path)) return;
    expect(jsonpath.nodes(data, path, count)).toEqual(nodes);
    expect(jsonpath.paths(data, path, count)).toEqual(nodes.map((node) => node.path));
  });
});

test('value and parent give the same', () => {
  holdEqual(pick(undefined), (path, data) => {
    if (hasUnionAfterDescent(path)) return false;
    // jsonpath's value asks for a count of 1, and cannot take a union.
    const { result: value = theirs.query(data, path)[0] } = attempt(() => theirs.value(data, path));
    expect(jsonpath.value(data, path)).toBe(value);
    const [ours, expected] = [jsonpath, theirs].map((each) =>
      attempt(() => each.parent(data, path)),
    );
    expect([ours.result, ours.error?.name]).toEqual([expected.result, expected.error?.name]);
  });
});

test.for([
  [
    'apply',
    pick(
      (value) => [value],
      () => 7,
    ),
  ],
  ['value', pick(7, { c: 1 }, null)],
])('%s changes the same', ([method, changes]) => {
  holdEqual(changes, (path, data, change, nodes) => {
    if (hasUnionAfterDescent(path)) return false;
    const ours = outcomeOf(jsonpath, method, data, path, change);
    if (ours.error) {
      // jsonpath sets an array's length, and makes up keys such as `*` where nothing matches.
      const isLength = nodes.some((node) => node.path.at(-1) === 'length');
      expect(isLength || nodes.length === 0, ours.error.message).toBe(true);
      return false;
    }
    const expected = outcomeOf(theirs, method, data, path, change);
    if (expected.error) return false;
    expect(ours.copy).toEqual(expected.copy);
    expect(ours.result).toEqual(expected.result ?? theirs.query(expected.copy, path)[0]);
  });
});

test('value creates the same containers for a path that is missing', () => {
  const step = pick('.a', '.c', '.d', "['x y']", '[0]', '[2]', '.0', "['0']");
  const numRuns = runs(200);
  let compared = 0;
  const property = fc.property(
    spelled`$${pick('.a', '.c')}${step}${fc.oneof(step, pick(''))}`,
    documents,
    (path, data) => {
      const ours = outcomeOf(jsonpath, 'value', data, path, 7);
      const expected = outcomeOf(theirs, 'value', data, path, 7);
      if (ours.error?.name === 'ConflictError' || expected.error) return;
      // As JSON, since jsonpath leaves holes where there are nulls here.
      expect(JSON.stringify(ours)).toBe(JSON.stringify(expected));
      compared++;
    },
  );
  fc.assert(property, { numRuns });
  expect(compared / numRuns).toBeGreaterThan(0.6);
});

test('parse and stringify take and give the same', () => {
  const numRuns = runs(600);
  let compared = 0;
  const property = fc.property(fc.oneof(JSONPATH_PATH, JSONPATH_PATH, JUMBLE), (path) => {
    const [ours, expected] = [jsonpath, theirs].map((each) => attempt(() => each.parse(path)));
    // jsonpath parses a script only when it runs it.
    if (ours.error instanceof PathSyntaxError && /\[\??\(/.test(path)) return;
    expect(ours.result).toEqual(expected.result);
    if (ours.error) return;
    // jsonpath writes each item of a union as `[object Object]`.
    const isUnion = ours.result.some(({ expression }) => expression.type === 'union');
    if (isUnion)
      expect(jsonpath.parse(jsonpath.stringify(path))).toEqual(
        theirs.parse(path.replace(/^b/, '$.b')),
      );
    else
      for (const form of [path, ours.result])
        expect(jsonpath.stringify(form)).toBe(theirs.stringify(form));
    compared++;
  });
  fc.assert(property, { numRuns });
  expect(compared / numRuns).toBeGreaterThan(0.6);
});

test('stringify spells the same keys alike', () => {
  const key = fc.oneof(
    fc.string({ unit: 'grapheme', maxLength: 3 }),
    fc.string({ maxLength: 3 }),
    fc.integer(),
  );
  fc.assert(
    // jsonpath takes these for the patterns of `replace`.
    fc.property(fc.array(key.filter((each) => !/\$[$&`']/.test(each))), (keys) => {
      expect(jsonpath.stringify(['$', ...keys])).toBe(theirs.stringify(['$', ...keys]));
    }),
  );
});
