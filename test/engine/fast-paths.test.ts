// Each shortcut of the interpreter is taken, and gives what the general code gives.
import fc from 'fast-check';
import { get, has, iterate, nodes, path, query } from 'stepwalk';
import { describe, expect, test } from 'vitest';
import { testOf } from '../../src/engine/conditions.js';
import * as filter from '../../src/engine/filter.js';
import { Automaton } from '../../src/engine/pattern/automaton.js';
import * as patternSyntax from '../../src/engine/pattern/syntax.js';
import { QueryRun, Walk } from '../../src/engine/walk.js';
import * as children from '../../src/model/children.js';
import * as order from '../../src/model/order.js';
import { sharedRun } from '../../src/path/execute.js';
import { conditionsIn } from '../../src/path/facts.js';
import { planOf } from '../../src/path/resolve.js';
import { countCalls, watch } from '../support/calls.js';
import { expectIdentical } from '../support/identical.js';
import { assertMostly, withPaths } from '../support/paths.js';
import { richValue } from '../support/values.js';

const rows = [{ id: 1, tags: { id: 2 } }, { id: 3 }];

/** `iterate` asks for one match at a time, and so never gets a fast loop. */
function matchesAsGeneralCode(data, text, values) {
  expectIdentical(values, [...iterate(data, text)]);
  return values.length > 0;
}

describe('a plain path', () => {
  test.for([get, has, query])('is read without a walk by %o', (read) => {
    const walks = (text) => countCalls(Walk.prototype, 'begin', () => read(rows, text));
    expect([walks('[0].tags.id'), walks('[*].tags.id')]).toEqual([0, 1]);
  });

  test('gives what a walk gives', () => {
    assertMostly(
      withPaths(richValue, { plain: true }),
      ([data, text]) => {
        const found = () => matchesAsGeneralCode(data, text, query(data, text));
        expect(countCalls(Walk.prototype, 'begin', found)).toBe(1);
        return has(data, text);
      },
      { usualRuns: 300 },
    );
  });
});

test('the read inside loops gives what the general read gives', () => {
  assertMostly(withPaths(richValue, { plain: true }), ([data, text]) => {
    const [step] = planOf(text).steps;
    const values = [data, ...query(data, '..*')];
    const read = (child) => values.map((value) => child(value, step));
    expectIdentical(read(children.childInLoop), read(children.childByStep));
    return children.childInLoop(data, step) !== undefined;
  });
});

describe('`..name`', () => {
  test('gives what trying every container gives', () => {
    assertMostly(
      withPaths(richValue, { plain: true }),
      ([inner, plain]) => {
        const [data, text] = [[{ inner }], plain.replace(/^\$\.?/, '$..')];
        // In a union, the name is not looked for ahead. No key is 'absent'.
        const union = text.replace(
          /^\$\.\.(?:([a-z]+)|\[("(?:\\.|[^"\\])*")\])/,
          (_, bare, quoted) => `$..[${quoted ?? `"${bare}"`}, "absent"]`,
        );
        expectIdentical(query(data, text), query(data, union));
        expect(nodes(data, text)).toEqual(nodes(data, union));
        return union !== text && has(data, text);
      },
      { share: 0.3 },
    );
  });

  test('reads small objects in place, and asks none for the name', () => {
    expect(countCalls(children, 'listedChild', () => query(rows[0], '..id'))).toBe(0);
    expect(countCalls(children, 'childByStep', () => query(rows, '..tags'))).toBe(0);
  });
});

describe('a filter', () => {
  test.for(['@.id > 1', "@.tags.id && key(@) != 'a'", "truthy(@.id) || type(@) == 'array'"])(
    'tests %s without the general code',
    (condition) => {
      expect(countCalls(filter, 'test', () => query(rows, `[?${condition}]`))).toBe(0);
      expect(
        countCalls(filter, 'test', () => query(rows, `[?(${condition}) && @.*]`)),
      ).toBeGreaterThan(0);
    },
  );

  test('gives what the general code gives, for as many visits', () => {
    const cases = fc.tuple(withPaths(richValue, { count: 6 }), richValue);
    assertMostly(
      cases,
      ([[data, ...paths], stranger]) => {
        const places = nodes([data, stranger], '..*');
        let isTaken = false;
        for (const condition of paths.flatMap((text) => conditionsIn(planOf(text).steps))) {
          const answers = (passes) => {
            const run = sharedRun().restart(data);
            return [places.map(({ value, keys }) => passes(value, keys.at(-1), run)), run.left];
          };
          const [special, calls] = watch(filter, 'test', () => answers(testOf(condition)));
          expect(special).toEqual(answers((...args) => filter.test(condition, ...args)));
          isTaken ||= calls.length === 0;
        }
        return isTaken;
      },
      { share: 0.5 },
    );
  });

  test('compares a number with a literal directly', () => {
    const general = (text) => countCalls(order, 'less', () => query(rows, text));
    expect([general('[?@.id < 2]'), general("[?@.id < 'b']")]).toEqual([0, 2]);
  });

  test.for([
    ['[?@.id == count($..id)]', 1],
    ['[?$..tags]', 1],
    ['[?@..tags]', 2],
  ])('%s runs its inner query %i times', ([text, times]) => {
    expect(countCalls(QueryRun.prototype, 'subquery', () => query(rows, text))).toBe(times);
  });
});

describe('a pattern', () => {
  test('that is a word is found without an automaton, where one would find it', () => {
    const text = fc.string({
      unit: fc.constantFrom(...'ab笑顔 -/,\n😀^$.', '\ud83d'),
      maxLength: 3,
    });
    assertMostly(
      fc.tuple(text, text, text),
      ([word, before, other]) => {
        const found = (pattern) =>
          query([before + word, before + other], path`[?search(@, ${pattern})]`);
        const [matches, runs] = watch(Automaton.prototype, 'matches', () => found(word));
        expect(matches).toEqual(found(`(${word})`));
        return runs.length === 0 && matches.length > 0;
      },
      { share: 0.2 },
    );
  });

  test('is parsed once for all texts and all queries', () => {
    const matching = () => query(['once', 'twice'], path`[?match(@, ${'on+ce'})]`);
    expect(countCalls(patternSyntax, 'parsePattern', () => [matching(), matching()])).toBe(1);
  });

  test('remembers where each character leads', () => {
    const steps = (text) =>
      countCalls(Automaton.prototype, 'advance', () => has([text], "[?match(@, '(xy)+z')]"));
    expect([steps('xyxyz') > 0, steps(`${'xy'.repeat(50)}z`)]).toEqual([true, 0]);
  });
});
