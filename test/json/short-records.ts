// Short records for the tests of cells, and a way to turn cells off.
import fc from 'fast-check';
import { onTestFinished, vi } from 'vitest';
import { CellPlan } from '../../src/json/cell-plan.js';
import { CELL_FRAME } from '../../src/json/core/layout.js';
import { loadCore, loaded } from '../../src/json/sieve/load-core.js';

const USUAL = [
  '1',
  '2',
  '-7',
  '0',
  '2.5',
  '-0',
  'true',
  'false',
  'null',
  '"x"',
  '"y"',
  '""',
  '[]',
  '{}',
];
/** What prints differently once parsed, or needs care in a sheet. */
const AWKWARD = [
  ...['1.0', '2.50', '1e2', '1E+2', '0.0000001', '0.00001', '-0.0', '1e400', '9007199254740993'],
  ...['0.1000000000000000055511', '123456789012345678901234567890', '[ ]', '{ }', '[1, 2]'],
  ...[
    '"a,b"',
    '"a;b"',
    '"a|b"',
    '"=1+1"',
    '" =1"',
    '"-5"',
    '"-x"',
    '"＝1"',
    '"　@a"',
    '"\u00a0+"',
    '"n"',
  ],
  ...[
    '"é"',
    '"ひらがな"',
    '"😀"',
    '"\x7f"',
    '"\u2028"',
    '"a\\"b"',
    '"\\u0078"',
    '"\\n"',
    '"\\/"',
    '"\\ud800"',
  ],
  `"${'long '.repeat(30)}"`,
];
const scalar = fc.oneof(
  { weight: 3, arbitrary: fc.constantFrom(...USUAL) },
  fc.constantFrom(...AWKWARD),
);
const key = fc.oneof(
  { weight: 12, arbitrary: fc.constantFrom('a', 'b', 'c') },
  fc.constantFrom(
    'd',
    '7',
    'é',
    '名前',
    '',
    '$',
    'a.b',
    '__proto__',
    'a key of more than 16 bytes',
  ),
);

function object(inner) {
  const members = fc.uniqueArray(fc.tuple(key, inner), {
    selector: ([name]) => name,
    maxLength: 4,
  });
  const styles = [
    ...Array(12).fill([':', ',']),
    [': ', ', '],
    [':', ' ,\n  '],
    [' :', ','],
    [':\t', ',/**/'],
  ];
  const extra = fc.constantFrom(...Array(40).fill([]), [['a', '2']], [['\\u0062', '1']]);
  return fc
    .tuple(members, extra, fc.constantFrom(...styles))
    .map(([usual, odd, [colon, comma]]) => {
      const all = [...usual, ...odd].map(([name, value]) => `"${name}"${colon}${value}`);
      return `{${all.join(comma)}}`;
    });
}

const array = (inner) => fc.array(inner, { maxLength: 3 }).map((items) => `[${items}]`);
const inner = fc.oneof(
  scalar,
  scalar,
  object(fc.oneof(scalar, scalar, object(scalar))),
  array(scalar),
);

/** The texts of some records. Most are compact objects, and a few have a repeated key or a comment. */
export const records = fc.array(
  fc.oneof({ weight: 20, arbitrary: object(inner) }, array(inner), scalar),
  { minLength: 3, maxLength: 12 },
);

export const plainPath = fc.constantFrom(
  ...[
    'a',
    'b',
    'c',
    'a',
    'b',
    'a.a',
    'a.b',
    'b.c',
    'a[0]',
    'c[1]',
    'a.b.c',
    'é',
    '名前',
    '__proto__',
  ],
);

export const condition = fc.oneof(
  fc
    .tuple(
      plainPath,
      fc.constantFrom('', ' == 1', " != 'x'", ' >= 0', ' == null', " == 'x'", ' in [1, true]'),
    )
    .map(([path, test]) => `@.${path}${test}`),
  fc.constantFrom(
    ...['!@.a', '@.a || @.b.c', '@.a == @.b', '@.a && @.b != 2', '!(@.c < 2)', '@.a in @.c'],
    ...[
      "type(@.a) == 'string' || @.b",
      "match(@.a, '.*') || truthy(@.c)",
      '@.b != 9007199254740993',
    ],
  ),
);

/** The outcome of `run` by the general route alone. */
export async function withoutCells(run) {
  const core = loadCore();
  const write = (address, value) => core.write(address, address === CELL_FRAME ? 0 : value);
  loaded.core = { ...core, write };
  try {
    return await run();
  } finally {
    loaded.core = core;
  }
}

/** Gives a function that runs something, and says beside its outcome whether any record came as cells. */
export function watchingCells() {
  const narrow = vi.spyOn(CellPlan.prototype, 'narrow');
  onTestFinished(() => narrow.mockRestore());
  return async (run) => {
    narrow.mockClear();
    const outcome = await run();
    return [outcome, narrow.mock.calls.length > 0];
  };
}

/** Checks a property, and that more than a share of its cases gave true. */
export async function assertMostlyTrue(cases, check, numRuns, share) {
  let count = 0;
  const property = fc.asyncProperty(cases, async (each) => {
    count += Number(await check(each));
  });
  await fc.assert(property, { numRuns });
  if (count <= share * numRuns) throw new Error(`Only ${count} of ${numRuns} cases read cells`);
}
