// After `accelerate`, what is used often runs generated code, and gives what it gave before.
import fc from 'fast-check';
import { as, each, extractor, field, from, get, query } from 'stepwalk';
import { accelerate } from 'stepwalk/jit';
import { afterEach, expect, test } from 'vitest';
import * as filter from '../../src/engine/filter.js';
import { SharedSteps } from '../../src/engine/shared-steps.js';
import { Source } from '../../src/jit/source.js';
import { MAX_GENERATED } from '../../src/limits/limits.js';
import { acceleration } from '../../src/path/acceleration.js';
import { printExpression } from '../../src/path/print.js';
import { planOf } from '../../src/path/resolve.js';
import { predicateOf } from '../../src/rows/condition.js';
import { countCalls, watch } from '../support/calls.js';
import { expectIdentical } from '../support/identical.js';
import { outcomeOf } from '../support/outcome.js';
import { assertMostly, withPaths } from '../support/paths.js';
import { runs } from '../support/seed.js';
import { richValue } from '../support/values.js';

const generations = (run) => countCalls(Source.prototype, 'evaluate', run);
const times = (count, run) => () => {
  for (let at = 0; at < count; at++) run();
};

function decelerate() {
  acceleration.by = undefined;
}
afterEach(decelerate);

/** What `run` gives when everything that it uses is hot from the start. The code is then taken away. */
function whenHot(run) {
  accelerate();
  const { by } = acceleration;
  const warmed = [];
  const heating = (name) => (subject) => {
    warmed.push(subject);
    for (let uses = 0; uses < 20_000 && !subject.code; uses++) by[name](subject);
    return subject.code;
  };
  acceleration.by = {
    path: heating('path'),
    condition: heating('condition'),
    record: heating('record'),
  };
  const outcome = outcomeOf(run);
  decelerate();
  const hadCode = warmed.some(({ code }) => code);
  for (const subject of warmed) Object.assign(subject, { code: undefined, uses: 0 });
  return { outcome, hadCode };
}

test('only hot paths get code, once, and only after the call', () => {
  const data = { hot: [{ n: 1 }] };
  const use = () => [get(data, 'hot[0].n'), query(data, 'hot[*].n')];
  expect(generations(times(3000, use))).toBe(0);
  accelerate();
  expect(generations(times(10, use))).toBe(0);
  expect(generations(times(5000, use))).toBe(2);
  expect(use()).toEqual([1, [1]]);
});

test('a hot condition and a hot extractor leave the interpreter', () => {
  accelerate();
  const rows = Array.from({ length: 1000 }, (_, n) => ({ n }));
  const take = extractor({ n: 'n', text: field('n', as.string, '') });
  const use = () => [...from(rows).where('@.n >= 998')].map(take);
  times(30, use)();
  rows.map(take);
  const [result, tests] = watch(filter, 'test', use);
  expect([result, tests.length]).toEqual([
    [
      { n: 998, text: '' },
      { n: 999, text: '' },
    ],
    0,
  ]);
  expect(countCalls(SharedSteps.prototype, 'fill', use)).toBe(0);
  const { code } = predicateOf(['@.n >= 998']).warming;
  expect([countCalls(code, 'seek', use), countCalls(code, 'passes', use)]).toEqual([3, 0]);
});

test('the code that is kept is bounded, and a path in use earns it again', () => {
  accelerate();
  const plans = Array.from({ length: MAX_GENERATED + 1 }, (_, at) => planOf(`bounded${at}[*]`));
  const heat = (plan) => times(50, () => acceleration.by.path(plan))();
  plans.forEach(heat);
  expect(plans.filter(({ code }) => code).length).toBeLessThanOrEqual(MAX_GENERATED);
  expect(plans[0].code).toBeUndefined();
  heat(plans[0]);
  expect(plans[0].code).toBeDefined();
});

test('paths, rows and specs give what the interpreter gives', () => {
  assertMostly(
    withPaths(richValue, { count: 2 }),
    ([data, one, other]) => {
      const spec = { ['__proto__']: one, inner: { other }, all: each(one, { other }) };
      const uses = [
        () => query(data, one),
        () => from(data, one).toArray(),
        () => from([data, data]).orderBy(other).max(one),
        () =>
          JSON.stringify(extractor(spec)(data), (_, value) =>
            typeof value === 'bigint' ? `${value}` : value,
          ),
      ];
      return uses.every((use) => {
        const { outcome, hadCode } = whenHot(use);
        expectIdentical([outcome].flat(), [outcomeOf(use)].flat());
        return hadCode || use !== uses.at(-1);
      });
    },
    { usualRuns: 150 },
  );
});

test('conditions pass the rows that they pass in the interpreter', () => {
  let passing = 0;
  fc.assert(
    fc.property(withPaths(richValue, { count: 8 }), ([data, ...paths]) => {
      const rows = query([data], '..*');
      const filters = paths
        .flatMap((text) => planOf(text).steps)
        .filter(({ kind }) => kind === 'filter');
      for (const text of filters.map(({ detail }) => printExpression(detail))) {
        // The first pass makes the code, and the second has its loop from the start.
        const use = () => [new Set(rows), rows].flatMap((list) => from(list).where(text).toArray());
        const { outcome, hadCode } = whenHot(use);
        expectIdentical([outcome].flat(), [outcomeOf(use)].flat());
        if (hadCode && Array.isArray(outcome) && outcome.length > 0) passing++;
      }
    }),
    { numRuns: runs(100) },
  );
  expect(passing).toBeGreaterThan(runs(100) / 4);
});
