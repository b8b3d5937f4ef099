// Reads that make no plan give what a plan would.
import fc from 'fast-check';
import { compile, get, nodes, path, toPath } from 'stepwalk';
import { expect, test } from 'vitest';
import * as plans from '../../src/path/plan.js';
import { isNewSimpleText, readSimpleText } from '../../src/path/read-directly.js';
import { countCalls, watch } from '../support/calls.js';
import { assertMostly, withPaths } from '../support/paths.js';
import { awkwardKey, richValue } from '../support/values.js';

const oddKey = fc.oneof(
  awkwardKey,
  fc.constantFrom(0, -0, -1, 1.5, '0', '01', 'length', null, Symbol.iterator, 1n),
);

/** Data with keys that lead into it, of which one is sometimes replaced. */
const withKeys = fc
  .tuple(
    withPaths(richValue, { plain: true }),
    fc.option(oddKey, { freq: 2, nil: undefined }),
    fc.nat(),
  )
  .map(([[data, text], odd, at]) => {
    const keys = nodes(data, text)[0]?.keys ?? [];
    return [data, odd === undefined || keys.length === 0 ? keys : keys.with(at % keys.length, odd)];
  });

function expectUnplanned(read, expected) {
  const [value, made] = watch(plans, 'planFor', read);
  expect(made.length).toBe(0);
  expect(value).toBe(expected);
  return value !== undefined;
}

test('a key array', () => {
  const check = ([data, keys]) => expectUnplanned(() => get(data, keys), compile(keys).get(data));
  assertMostly(withKeys, check, { share: 0.5 });
});

test('a template of keys', () => {
  const check = ([data, [first = 0, second = 0]]) => {
    const made = () => path`[0][${first}][${second}]`;
    return expectUnplanned(() => get([data], made()), made().get([data]));
  };
  assertMostly(withKeys, check, { share: 0.15 });
});

test('simple text that is new', () => {
  let serial = 0;
  assertMostly(
    fc.tuple(withKeys, fc.boolean()),
    ([[inner, keys], withDots]) => {
      const name = `new-é${serial++}`;
      const spelled = toPath([
        name,
        ...keys.filter((key) => typeof key === 'string' || (Number.isInteger(key) && key >= 0)),
      ]);
      const text = withDots ? spelled.replace(/\[(\d+)\]/g, '.$1') : spelled;
      if (!isNewSimpleText(text)) return false;
      expect(readSimpleText({ [name]: inner }, text)).toBe(compile(text).get({ [name]: inner }));
      return true;
    },
    { share: 0.5 },
  );
});

test('text gets its plan at its second use', () => {
  const made = () =>
    countCalls(plans, 'planFor', () => expect(get({ twice: [1] }, 'twice[0]')).toBe(1));
  expect([made(), made(), made()]).toEqual([0, 1, 0]);
});
