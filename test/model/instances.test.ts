// Instances that stand for one value, instances that show no members, and Errors.
import { runInNewContext } from 'node:vm';
import dayjs from 'dayjs';
import Decimal from 'decimal.js';
import mongoose from 'mongoose';
import {
  as,
  at,
  explain,
  flatten,
  from,
  get,
  getAs,
  leaves,
  omit,
  path,
  query,
  remove,
  unflatten,
  update,
} from 'stepwalk';
import * as jit from 'stepwalk/jit';
import * as lite from 'stepwalk/lite';
import { describe, expect, test } from 'vitest';
import { thrownBy } from '../support/values.js';

const { ObjectId } = mongoose.Types;

class Secret {
  #value;
  constructor(value) {
    this.#value = value;
  }
  get value() {
    return this.#value;
  }
}

/** Like Temporal's types, whose `valueOf` throws. */
class Day extends Secret {
  toJSON() {
    return this.value;
  }
  valueOf() {
    throw new TypeError('Use compare()');
  }
}

function OldStyle(n) {
  this.n = n;
  this.serial = Symbol();
}
OldStyle.prototype = {
  toJSON() {
    return this.n;
  },
};

const areEqual = (a, b) => query([{ a, b }], '[?@.a == @.b]').length === 1;

describe.for([
  ['URL', (n) => new URL(`https://example.com/${n}`)],
  ['ObjectId', (n) => new ObjectId(`${n}`.padStart(24, '0'))],
  ['Decimal', (n) => new Decimal(`${n}.99`)],
  ['dayjs', (n) => dayjs(n * 1e9)],
  ['a class whose valueOf throws', (n) => new Day(n)],
  ['a prototype without a constructor', (n) => new OldStyle(n)],
])('%s stands for one value', ([, make]) => {
  const rows = () => [1, 2, 1].map((n, id) => ({ id, value: make(n) }));

  test('in filters and edits', () => {
    const ones = path`[?@.value == ${make(1)}].id`;
    expect([query(rows(), ones), jit.compile(ones).query(rows())]).toEqual([
      [0, 2],
      [0, 2],
    ]);
    expect(query(rows(), path`[?@.value in ${[make(2)]}].id`)).toEqual([1]);
    expect(remove(rows(), path`[?@.value == ${make(1)}]`).map(({ id }) => id)).toEqual([1]);
  });

  test('and equals nothing of another class', () => {
    const value = make(1);
    const others = [value.toJSON(), {}, { ...value }, new (class extends Day {})(value.toJSON())];
    expect(
      others.flatMap((other) => [areEqual(value, other), areEqual(other, value)]),
    ).not.toContain(true);
  });

  test('in distinct and groupBy', () => {
    const nested = rows().map(({ value }) => ({ inner: [value] }));
    expect([from(rows()).groupBy('value').size, from(nested).distinct().count()]).toEqual([2, 2]);
  });

  test('in flat keys', () => {
    const value = make(1);
    expect(flatten({ a: { value } })['a.value']).toBe(value);
    expect([...leaves([value])].map(([key]) => key)).toEqual(['[0]']);
    expect(flatten(value).$).toBe(value);
    expect(unflatten(flatten({ value })).value).toBe(value);
  });

  test('and is not empty', () => {
    const value = make(1);
    expect([getAs(value, '$', as.nonEmpty) === value, at(value).isEmpty()]).toEqual([true, false]);
  });
});

test('names still read the members of one value', () => {
  expect(get({ u: new URL('https://example.com/a') }, 'u.pathname')).toBe('/a');
  expect(get({ price: new Decimal('19.99') }, 'price.e')).toBe(1);
});

describe('order', () => {
  const rows = [3, 1, 2].map((id) => ({ id, due: dayjs(id * 1e9) }));
  const ids = (found) => [...found].map(({ id }) => id);

  test('is by valueOf within a class', () => {
    const second = dayjs(2e9);
    expect(ids(query(rows, path`[?@.due < ${second}]`))).toEqual([1]);
    expect(ids(jit.compile(path`[?@.due >= ${second}]`).query(rows))).toEqual([3, 2]);
    expect(ids(from([{ id: 0 }, ...rows]).orderBy('due', { descending: true }))).toEqual([
      3, 2, 1, 0,
    ]);
    expect(from(rows).min('due')).toBe(rows[1].due);
    expect(from(rows).maxBy('due').id).toBe(3);
  });

  test('does not cross classes, and needs a number', () => {
    for (const other of [2e9, new Date(2e9), new Day(1)])
      expect(query(rows, path`[?@.due < ${other} || @.due >= ${other}]`)).toEqual([]);
    expect(
      query([new Day(1), new Decimal(1)], path`[?@ < ${new Day(2)} || @ < ${new Decimal(2)}]`),
    ).toEqual([]);
  });

  test('has level values that are not equal', () => {
    class Zoned extends Day {
      valueOf() {
        return Date.parse(this.value);
      }
    }
    const pair = [{ a: new Zoned('2020-01-01T01:00+01:00'), b: new Zoned('2020-01-01T00:00Z') }];
    expect(query(pair, '[?@.a <= @.b && @.a >= @.b && @.a != @.b]')).toHaveLength(1);
  });
});

test('an instance whose toJSON throws, or gives an object, is its members', () => {
  for (const toJSON of [() => JSON.parse('{'), () => ({ b: 2 })]) {
    const make = () => Object.assign(Object.create({ constructor: Secret, toJSON }), { a: 1 });
    expect([flatten(make()), areEqual(make(), make())]).toEqual([{ a: 1 }, true]);
  }
});

test.for([() => new Secret(1), () => new Error('a'), () => new AbortController()])(
  'an instance without members equals only itself (%#)',
  (make) => {
    const one = make();
    const compared = [one, make(), {}, new Map()].map((other) => areEqual(other, one));
    expect(compared).toEqual([true, false, false, false]);
    expect(from([one, make(), one]).distinct().count()).toBe(2);
    expect([at(one).isEmpty(), flatten({ one }).one === one]).toEqual([false, true]);
  },
);

test('many such instances inside rows stay within the visits', () => {
  const rows = Array.from({ length: 20_000 }, (_, n) => ({ secret: new Secret(n) }));
  expect(from(rows).distinct().count()).toBe(20_000);
});

describe('an Error', () => {
  test('with members is also compared by name and message', () => {
    const coded = (error) => Object.assign(error, { code: 7 });
    const others = [new Error('a'), new Error('b'), new TypeError('a'), {}].map(coded);
    expect(others.map((other) => areEqual(coded(new Error('a')), other))).toEqual([
      true,
      false,
      false,
      false,
    ]);
  });

  test.for([get, lite.get, (data, text) => jit.compile(text).get(data)])(
    'has a name (%#)',
    (read) => {
      const errors = [
        new TypeError('x'),
        runInNewContext('new RangeError()'),
        new DOMException('', 'AbortError'),
      ];
      expect(errors.map((error) => read(error, 'name'))).toEqual([
        'TypeError',
        'RangeError',
        'AbortError',
      ]);
      expect([read(new Error(), 'toString'), read(Object.create({ name: 'x' }), 'name')]).toEqual([
        undefined,
        undefined,
      ]);
    },
  );
});

test('explain says that inherited data and methods are not read', () => {
  expect(explain(Object.create({ port: 80 }), 'port').message).toBe(
    "The root has no key 'port'. It is inherited, and inherited data is not read.",
  );
  expect(explain(new Day(1), 'toJSON').message).toMatch(/It is a method/);
  expect(explain(new Secret(), 'value').message).toBe("The root has no key 'value'.");
});

describe('omit', () => {
  class User {
    id = 1;
    hash = 'h';
    _profile = { token: 't' };
    get profile() {
      return this._profile;
    }
  }

  test('makes a plain copy of an instance', () => {
    const user = new User();
    expect(omit(user, ['hash', '..token'])).toStrictEqual({ id: 1, _profile: {} });
    expect(omit({ users: [user] }, ['users[*].hash']).users[0]).toStrictEqual({
      id: 1,
      _profile: user._profile,
    });
    expect(from([user]).omit(['gone']).first()).toStrictEqual({ ...user });
    expect(user).toStrictEqual(new User());
    expect(omit(class extends Array {}.of(1, 2), ['[0]'])).toStrictEqual([2]);
  });

  test("keeps an Error's message and drops its stack", () => {
    const rest = omit(new Error('failed'), ['stack']);
    expect([rest.message, rest.stack]).toEqual(['failed', undefined]);
  });

  test('leaves behind a hidden toJSON, which could give the secret back', () => {
    const user = Object.defineProperty(new User(), 'toJSON', { value: () => ({ hash: 'h' }) });
    expect(JSON.stringify(omit(user, ['hash', '_profile']))).toBe('{"id":1}');
  });

  test.for([
    ['a getter', () => new User(), 'profile'],
    ['what is inside a getter', () => [new User()], '[0].profile.token'],
    ['an own getter', () => Object.defineProperty(new User(), 'key', { get: () => 'h' }), 'key'],
    [
      'a Mongoose field',
      () => new mongoose.Document({ hash: 'h' }, new mongoose.Schema({ hash: String })),
      'hash',
    ],
    ['a part of one value', () => ({ price: new Decimal(1) }), 'price.d'],
  ])('refuses %s', ([, make, where]) => {
    expect(thrownBy(() => omit(make(), [where])).code).toBe('class-instance');
  });
});

test('wildcards and .. never reach the members in which an instance keeps its value', () => {
  const order = () => ({ price: new Decimal('5.25'), day: dayjs('2021-03-04'), d: 0, e: 2 });
  for (const read of [query, (data, text) => jit.compile(text).query(data)]) {
    expect([
      read(order(), '..e'),
      read(order(), 'price.*'),
      read(order(), "price['e', 's']"),
    ]).toEqual([[2], [], [0, 1]]);
    expect(read(order(), '..[?@ == 0]')).toEqual([0]);
    expect(read({ to: new URL('https://a.example/') }, '..hostname')).toEqual(['a.example']);
  }
  const { d, ...rest } = order();
  expect(remove(order(), '..d')).toEqual(rest);
  const doubled = update(order(), '..*', (value) =>
    typeof value === 'number' ? 2 * value : value,
  );
  expect(doubled).toEqual({ ...order(), e: 4 });
});

test('omit refuses a getter also where it gives nothing', () => {
  class Secretive {
    _hash = undefined;
    get hash() {
      return this._hash;
    }
  }
  expect(() => omit(new Secretive(), ['hash'])).toThrow(/is a getter/);
});
