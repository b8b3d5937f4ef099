// `JSONPath` beside the real jsonpath-plus, on generated paths, data and options. Each case that is
// not compared in full is a row of the manual's table of differences.
import fc from 'fast-check';
import { JSONPath as Theirs } from 'jsonpath-plus';
import { PathSyntaxError } from 'stepwalk';
import { JSONPath } from 'stepwalk/migrate';
import { expect, test } from 'vitest';
import { runs } from '../support/seed.js';
import { JUMBLE, pick, spelled } from './generated.js';
import {
  DOCUMENT,
  OPTIONS,
  PLUS_FILTER,
  PLUS_PATH,
  SANDBOX,
  usuallyMatching,
} from './generated-calls.js';
import { attempt, QuickScript } from './reference.js';

/** The result or the error of a call, and what its callbacks were given. */
function outcomeOf(call, options, listens) {
  const heard = [];
  const hear = (...args) => {
    heard.push(args);
    return Boolean(args[0]);
  };
  const callback = listens ? hear : undefined;
  const sandbox = { ...options.sandbox };
  const given = { ...options, sandbox, callback, otherTypeCallback: hear };
  return { ...attempt(() => call(given)), heard };
}

const isFilterError = (error) => /^(?:jsonPath: |Eval )/.test(error.message);

/** Compares one call, and says how far that went. */
function verdictOn(options, listens) {
  const ours = outcomeOf(JSONPath, options, listens);
  if (ours.error instanceof PathSyntaxError) return 'refused';
  const theirs = outcomeOf(Theirs, { eval: QuickScript, ...options }, listens);
  // Where jsonpath-plus fails for any other reason than a filter's error, there is an answer here.
  if (theirs.error && !isFilterError(theirs.error)) return 'crashed';
  expect(ours.error?.message.slice(0, 10)).toBe(theirs.error?.message.slice(0, 10));
  // jsonpath-plus also tells the callback of an inner filter's matches, and of a key `^` too early.
  const hasCaret = options.path.includes('^') && JSON.stringify(options.json).includes('"^"');
  if (!hasCaret && !/\[\?\(@(?:\.a)?\[\?/.test(options.path))
    expect(ours.heard).toStrictEqual(theirs.heard);
  // With a callback, jsonpath-plus garbles the paths and pointers that it returns.
  const isGarbled = listens && /^(?:path|pointer)$/.test(options.resultType);
  const { result } = isGarbled
    ? outcomeOf(Theirs, { eval: QuickScript, ...options }, false)
    : theirs;
  expect(ours.result).toStrictEqual(result);
  // The default evaluator knows less than JavaScript does, but agrees wherever it does not throw.
  const usual = options.ignoreEvalErrors ? undefined : outcomeOf(Theirs, options, false);
  if (usual && !usual.error) expect(ours.result).toStrictEqual(usual.result);
  if (ours.error) return 'threw';
  return ours.result === undefined || ours.result?.length === 0 ? 'empty' : 'matched';
}

test.for([
  ['steps', PLUS_PATH, 1500, { compared: 0.85, matched: 0.5 }],
  [
    'filters',
    spelled`$${pick('..', '..', '..', '..', '.*')}${PLUS_FILTER}`,
    600,
    { compared: 0.95, matched: 0.5 },
  ],
  ['jumbled signs', JUMBLE, 1000, { compared: 0.3, matched: 0.05 }],
])('%s give the same results in the same order', ([, paths, usual, least]) => {
  const numRuns = runs(usual);
  const cases = usuallyMatching(paths, (path, json) =>
    Theirs({ path, json, eval: QuickScript, ignoreEvalErrors: true }),
  );
  const counts = { refused: 0, crashed: 0, threw: 0, empty: 0, matched: 0 };
  const evaluator = fc.oneof({ arbitrary: pick({}), weight: 20 }, pick({ eval: false }));
  const property = fc.property(
    cases,
    OPTIONS,
    SANDBOX,
    evaluator,
    fc.boolean(),
    ([path, json], options, sandbox, more, listens) => {
      counts[verdictOn({ ...options, ...more, path, json, sandbox }, listens)]++;
    },
  );
  fc.assert(property, { numRuns });
  expect((counts.threw + counts.empty + counts.matched) / numRuns).toBeGreaterThan(least.compared);
  expect(counts.matched / numRuns).toBeGreaterThan(least.matched);
});

test('a path is split into the same array, which selects the same', () => {
  const numRuns = runs(600);
  const [json] = fc.sample(DOCUMENT, 1);
  let compared = 0;
  const property = fc.property(fc.oneof(PLUS_PATH, PLUS_PATH, JUMBLE), SANDBOX, (text, sandbox) => {
    const { result: path, error } = attempt(() => JSONPath.toPathArray(text));
    if (error instanceof PathSyntaxError) return;
    expect(path).toEqual(Theirs.toPathArray(text));
    expect(JSONPath.toPathString(path)).toBe(Theirs.toPathString(path));
    expect(JSONPath.toPointer(path)).toBe(Theirs.toPointer(path));
    const verdict = verdictOn(
      { path, json, sandbox, resultType: 'all', ignoreEvalErrors: true },
      false,
    );
    compared += Number(verdict === 'matched' || verdict === 'empty');
  });
  fc.assert(property, { numRuns });
  expect(compared / numRuns).toBeGreaterThan(0.6);
});
