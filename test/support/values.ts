// Generated and extreme data for the property and limit tests. paths.ts makes paths that fit it.
import fc from 'fast-check';

const AWKWARD = [
  ...['a', 'b', 'c', '', '0', '1', '01', '-1', '404', '0:2', ':', '$', '@', '$ref', '/a', '#/a'],
  ...[
    'a.b',
    'a[0]',
    '[0]',
    "['a']",
    '.',
    '..',
    '_',
    'a_',
    '_b',
    '*',
    '?',
    '~',
    '^',
    ' ',
    'first name',
  ],
  ...[
    "'",
    '"',
    // Not a lone backslash: once Node 24's JSON.parse has met that key, it misreads other escaped keys as it.
    'z\\',
    '\n',
    '\0',
    '\x7f',
    '\xa0',
    'é',
    '😀',
    '\ud800',
    '\udc00',
    '\u2028',
    '*/',
    '`',
  ],
  ...['__proto__', 'constructor', 'prototype', 'toString', 'length', '99999999999999999999'],
];

export const awkwardKey = fc.oneof(
  { weight: 5, arbitrary: fc.constantFrom(...AWKWARD) },
  fc.array(fc.constantFrom(...AWKWARD), { maxLength: 3 }).map((parts) => parts.join('')),
  fc.string({ unit: 'binary', maxLength: 4 }),
);

const scalar = fc.constantFrom(null, true, false, 0, 1, 2, -1.5, '', 'a', 'b');

function nested(key, leaf, wrappers) {
  const level = (depth) => {
    if (depth === 0) return leaf;
    const inner = level(depth - 1);
    const entries = fc.array(fc.tuple(key, inner), { maxLength: 4 });
    return fc.oneof(
      leaf,
      fc.array(inner, { maxLength: 4 }),
      ...wrappers.map((wrap) => entries.map(wrap)),
    );
  };
  return level(4);
}

export class Account {
  constructor(entries = []) {
    for (const [key, value] of entries) {
      Object.defineProperty(this, key, {
        value,
        enumerable: true,
        writable: true,
        configurable: true,
      });
    }
  }

  get c() {
    return 'from a getter';
  }

  b() {}
}

/** Stands for one value and is ordered, as a dayjs is. */
class Moment {
  constructor(a) {
    this.a = a;
  }

  toJSON() {
    return `moment ${this.a}`;
  }

  valueOf() {
    return this.a;
  }
}

export const awkwardJson = nested(awkwardKey, scalar, [Object.fromEntries, Object.fromEntries]);

const shortKey = fc.constantFrom('a', 'b', 'c', '0', '1');
export const smallJson = nested(shortKey, scalar, [Object.fromEntries, Object.fromEntries]);

/** Also Maps, class instances, objects without a prototype, URLs, Errors and leaves that JSON lacks. */
export const richValue = nested(
  fc.oneof({ weight: 4, arbitrary: shortKey }, awkwardKey),
  fc.oneof(
    { weight: 3, arbitrary: scalar },
    fc.constantFrom(
      undefined,
      Number.NaN,
      1n,
      new Date(1),
      new Set([1]),
      new Uint8Array(2),
      Object.assign(/a/, { a: 1 }),
    ),
    fc.oneof(
      fc.constantFrom('a', 'b').map((name) => new URL(`https://example.com/${name}`)),
      fc.nat(2).map((time) => new Moment(time)),
      fc.constantFrom(new Error('a'), new Error('a'), Object.assign(new TypeError('b'), { a: 1 })),
    ),
  ),
  [
    Object.fromEntries,
    Object.fromEntries,
    (entries) => new Map(entries.map(([key, value]) => [key === '1' ? 1 : key, value])),
    (entries) => new Account(entries),
    (entries) => Object.setPrototypeOf(Object.fromEntries(entries), null),
    (entries) => Object.create(Object.fromEntries(entries)),
  ],
);

const operand = fc.constantFrom(
  ...[
    '@',
    '@.a',
    '@.b',
    '@.c',
    '@[0]',
    '@[-1]',
    '@.0',
    '@.a.b',
    '$.a',
    '$[0]',
    'length(@)',
    'count(@.*)',
    'key(@)',
  ],
  ...['0', '1', '-1.5', "'a'", "''", 'true', 'null', '9007199254740993'],
);
const comparison = fc
  .tuple(operand, fc.constantFrom('==', '!=', '<', '<=', '>', '>='), operand)
  .map((parts) => parts.join(' '));
const simpleCondition = fc.oneof(
  { weight: 3, arbitrary: comparison },
  fc.constantFrom(
    '@.a',
    '!@.b',
    '@.*',
    '$..b',
    '@[?@ == 1]',
    "match(@, 'a|b')",
    '@ =~ /A/i',
    "@ in [1, 'a']",
    '1 in @',
  ),
);
const condition = fc.oneof(
  simpleCondition,
  fc
    .tuple(simpleCondition, fc.constantFrom('&&', '||'), simpleCondition)
    .map((parts) => parts.join(' ')),
  simpleCondition.map((inner) => `!(${inner})`),
);

/** A segment made without a look at any data. */
export const blindSegment = fc.oneof(
  fc.constantFrom(
    '.a',
    '.b',
    '.c',
    '.0',
    '.1',
    '[0]',
    '[-1]',
    "['0']",
    '.length',
    '.constructor',
    '.__proto__',
  ),
  fc.constantFrom(
    '.*',
    '.*',
    '..*',
    '..a',
    '..[0]',
    '[1:]',
    '[::-1]',
    '[:3:2]',
    "['a', 'b']",
    '[0, *]',
    '..[1:]',
  ),
  condition.map((inner) => `[?${inner}]`),
  fc.oneof(
    fc.constant('.*'),
    condition.map((inner) => `..[?${inner}]`),
  ),
);

/** Path text without `^` or `~`, for tests of parsing and printing. On random data it seldom matches. */
export const anyPath = fc
  .array(blindSegment, { minLength: 1, maxLength: 3 })
  .map((parts) => `$${parts.join('')}`);

/** `levels` objects inside one another, each under `a`. */
export function chain(levels, innermost = 1) {
  let value = innermost;
  for (let level = 0; level < levels; level++) value = { a: value };
  return value;
}

/** A few arrays that spell out 2 to the power of `levels` leaves. */
export function sharedBranches(levels) {
  let value = 1;
  for (let level = 0; level < levels; level++) value = [value, value];
  return value;
}

export function cyclic() {
  const value = { id: 1, inner: { list: [] } };
  value.inner.list.push(value);
  return value;
}

export function deepFreeze(value) {
  if (typeof value === 'object' && value !== null)
    for (const child of Object.values(Object.freeze(value))) deepFreeze(child);
  return value;
}

/** What a function throws. */
export function thrownBy(run) {
  try {
    run();
  } catch (error) {
    return error;
  }
  throw new Error('Nothing was thrown');
}
