// The fix for a path of jsonpath-plus selects what jsonpath-plus selects, or there is no fix.
import fc from 'fast-check';
import { compile } from 'stepwalk';
import { expect, test } from 'vitest';
import { DATA, PATH, pick, spelled, TEST } from '../migrate/generated.js';
import { ours, QuickScript, theirs } from '../migrate/reference.js';
import { runs } from '../support/seed.js';
import { errorOf, fixOf, helpOf } from './support.js';

const FIXABLE = fc.oneof(
  spelled`${pick('@.a', '@.b', "@['x-y']")} ${pick('===', '!==')} ${pick('undefined', 'void 0')}`,
  spelled`@property ${pick('===', '!==', '==', '!=', '<', '>=')} ${pick('0', '200', '400', "'a'", "'b'", "'200'")}`,
  spelled`@.${pick('a', 'b')}.constructor.name === '${pick('Array', 'Object', 'String')}' && @.n !== void 0`,
);
const SCRIPT = fc.oneof(
  FIXABLE,
  spelled`!(${FIXABLE})`,
  spelled`${FIXABLE} ${pick('&&', '||')} ${fc.oneof(FIXABLE, TEST, TEST)}`,
);
const STEP = fc.oneof(
  pick('[a,b]', '[b]', '[a,200]', '[x-y,$ref]'),
  spelled`[?(${SCRIPT})]`,
  spelled`[?(${SCRIPT})]`,
);
const ALIKE = pick('', '', '.*', '.a', '[*]');
const DIFFERENT = pick(
  '.[a]',
  '[0]',
  "['0']",
  '[-1]',
  '[0:0]',
  '.length',
  '.`$ref',
  '[?(@.a)]',
  '^^',
);
// Paths that should get a fix, and the same with one part that should withhold it.
const FIXED = spelled`$${ALIKE}${pick('', '', '..')}${STEP}${pick('', '', '.*', '^', '~')}`;
const SPOILED = fc.oneof(
  spelled`$${ALIKE}${STEP}${DIFFERENT}`,
  spelled`$.*${DIFFERENT}${STEP}`,
  spelled`$.${STEP}`,
);

/** What a function returns, or `undefined` if it throws. */
function attempt(run) {
  try {
    return run();
  } catch {
    return undefined;
  }
}

/** The fix for a path, if it is malformed and has one. */
function fixFor(path) {
  try {
    compile(path);
  } catch (error) {
    return fixOf(error);
  }
}

test('a fix selects the same nodes', () => {
  const documents = fc.sample(DATA, 6);
  const numRuns = runs(150);
  let matched = 0;
  const property = fc.property(fc.oneof(FIXED, FIXED, SPOILED, SPOILED, PATH), (path) => {
    const fix = fixFor(path);
    if (!fix) return;
    // Where a filter throws, the path had no meaning to keep.
    const expected = documents.map((data) =>
      attempt(() => theirs(path, data, { eval: QuickScript })),
    );
    const found = documents.map((data, at) => expected[at] && ours(fix, data));
    expect(found, fix).toEqual(expected);
    matched += Number(found.some((matches) => matches?.length));
  });
  fc.assert(property, { numRuns });
  expect(matched / numRuns).toBeGreaterThan(0.1);
});

test.for([
  'a[get,put].[?(@.required)]',
  '$.paths.[get,put]',
  '$.paths[get][?(@.required)]',
  '$.responses[200,default]',
  '$[?(@ && @.a === void 0)]',
  '$[?(@.a?.b)]',
  "$[?(@property >= '400')]",
  "$[?(@property === 'a' && @.b != null)]",
])('%s has no fix, and is sent to the translator', (path) => {
  const error = errorOf(path);
  expect([helpOf(error).at(-1), fixOf(error)]).toEqual([
    expect.stringContaining('fromJsonpathPlus'),
    undefined,
  ]);
});
