// Paths made from the data that they will read, so that most of them match something.
//
// A path follows one route down the data. Each segment is picked at random from those that select
// the route's next child. Now and then a segment ignores the data, so that misses are tested too.
import fc from 'fast-check';
import { expect } from 'vitest';
import { runs } from './seed.js';
import { Account, blindSegment } from './values.js';

const BLIND_SEGMENTS = fc.sample(blindSegment, 300);
const LEAF_CLASSES = [Date, RegExp, Set, Uint8Array];

/** The [key, child] pairs that a wildcard lists. It does not ask the library, which is under test. */
function childrenOf(value) {
  if (typeof value !== 'object' || value === null) return [];
  if (LEAF_CLASSES.some((type) => value instanceof type)) return [];
  const entries =
    Array.isArray(value) || value instanceof Map ? [...value.entries()] : Object.entries(value);
  return entries.filter(([, child]) => child !== undefined);
}

/** Names that a path can read although no wildcard lists them. */
function unlistedNamesOf(value) {
  if (value instanceof URL) return ['href', 'pathname'];
  if (value instanceof Error) return ['name', 'message'];
  return value instanceof Account ? ['c'] : [];
}

/** The literal that equals a value, if there is one. */
function literalOf(value) {
  if (typeof value === 'string') return JSON.stringify(value);
  const hasOne =
    value === null || ['boolean', 'bigint'].includes(typeof value) || Number.isFinite(value);
  return hasOne ? String(value) : undefined;
}

class PathMaker {
  constructor(root, seed) {
    this.root = root;
    this.state = seed;
  }

  /** A whole number below `count`. */
  below(count) {
    this.state = (this.state + 0x9e3779b9) | 0;
    const mixed = Math.imul(this.state ^ (this.state >>> 16), 0x21f0aaad);
    return Math.floor(((Math.imul(mixed ^ (mixed >>> 15), 0x735a2d97) >>> 0) / 2 ** 32) * count);
  }

  oneIn(count) {
    return this.below(count) === 0;
  }

  pick(choices) {
    return choices[this.below(choices.length)];
  }

  /** A child, more often one that has children itself, so that routes go deep. */
  childOf(value) {
    const children = childrenOf(value);
    const [one, other] = [this.pick(children), this.pick(children)];
    return one && childrenOf(one[1]).length > 0 ? one : other;
  }

  keySelector(holder, key) {
    if (typeof key !== 'number') return JSON.stringify(key);
    return Array.isArray(holder) && this.oneIn(4) ? `${key - holder.length}` : `${key}`;
  }

  keySegment(holder, key) {
    const isBare = /^(?:[a-z]+|\d)$/.test(key) && this.oneIn(2);
    return isBare ? `.${key}` : `[${this.keySelector(holder, key)}]`;
  }

  sliceAround(index, length) {
    return this.pick([
      ':',
      '::-1',
      `${index}:`,
      `:${index + 1}`,
      `${index - length}:${index + 2}`,
      `${index % 2}::2`,
      `${index}::-2`,
    ]);
  }

  /** A query of up to `most` names and indexes, and the value that it reads. */
  operand(start, value, most) {
    const child = most > 0 && !this.oneIn(4) && this.childOf(value);
    if (!child) return [start, value];
    return this.operand(start + this.keySegment(value, child[0]), child[1], most - 1);
  }

  /** Tests that hold for the value that `query` reads. */
  testsOf(query, value) {
    const literal = literalOf(value);
    const [fromRoot, other] = this.operand('$', this.root, 3);
    const tests = [query, `${query} ${Object.is(value, other) ? '==' : '!='} ${fromRoot}`];
    tests.push(`${value ? '' : '!'}truthy(${query})`);
    if (literal !== undefined) {
      const type = value === null ? 'null' : typeof value === 'bigint' ? 'number' : typeof value;
      tests.push(
        `${query} ${this.pick(['==', '==', '<=', '>='])} ${literal}`,
        `${literal} ${this.pick(['==', '<=', '>='])} ${query}`,
        `${query} in ['none', ${literal}]`,
        `${query} in $..*`,
        `type(${query}) == '${type}'`,
        `${query} != ${value === null ? 'false' : 'null'}`,
      );
    }
    if (Number.isFinite(value)) {
      tests.push(
        `${query} < ${value + 1}`,
        `${query} > ${value - 1}`,
        `number(${query}) == ${literal}`,
      );
      if (Number.isFinite(other)) tests.push(`${query} ${value < other ? '<' : '>='} ${fromRoot}`);
    }
    if (typeof value === 'string') {
      const start = /^[a-z]?/.exec(value)[0];
      tests.push(
        `length(${query}) == ${[...value].length}`,
        `match(${query}, '${start}.*')`,
        `search(${query}, '${start}')`,
        `lower(${query}) == ${literalOf(value.toLowerCase())}`,
        `${query} =~ /^${start.toUpperCase()}/i`,
      );
    }
    const children = childrenOf(value);
    if (children.length > 0) {
      const [key, child] = this.pick(children);
      tests.push(
        `length(${query}) >= ${children.length}`,
        `count(${query}.*) == ${children.length}`,
        `type(${query}) == '${Array.isArray(value) ? 'array' : 'object'}'`,
        `${this.pick(['sum', 'avg', 'min', 'max'])}(${query}.*) != 1`,
        `${query}..[${this.keySelector(value, key)}]`,
        `${query}[?${this.pick(this.testsOf('@', child))}]`,
      );
      if (literalOf(child) !== undefined) {
        tests.push(`value(${query}[${this.keySelector(value, key)}]) == ${literalOf(child)}`);
        if (Array.isArray(value)) tests.push(`${literalOf(child)} in ${query}`);
      }
    }
    return tests;
  }

  /** A condition that the child under `key` passes. */
  condition(key, child) {
    const one = () => this.pick(this.testsOf(...this.operand('@', child, 2)));
    const unrelated = () => this.pick(this.testsOf(...this.operand('@', this.root, 2)));
    const forms = [
      ...[one, one, one, one, one, one],
      () => `${one()} && ${one()}`,
      () => `${unrelated()} || ${one()}`,
      () => `!(!(${one()}) || @.absent)`,
      () => `key(@) == ${literalOf(key)}`,
      () => `${one()} && ${this.pick(this.testsOf(...this.operand('$', this.root, 2)))}`,
    ];
    return this.pick(forms)();
  }

  selector(holder, key, child) {
    const choice = this.below(10);
    if (choice < 3) return this.keySelector(holder, key);
    if (choice < 6) return `?${this.condition(key, child)}`;
    return choice < 8 && Array.isArray(holder) ? this.sliceAround(key, holder.length) : '*';
  }

  segment(holder, key, child) {
    const choice = this.below(10);
    if (choice < 2) return this.keySegment(holder, key);
    const selectors = [this.selector(holder, key, child)];
    if (choice === 2)
      selectors.splice(this.below(2), 0, this.selector(holder, ...this.childOf(holder)));
    return selectors[0] === '*' && choice > 6 ? '.*' : `[${selectors.join(', ')}]`;
  }

  call() {
    const name = this.pick(['count', 'sum', 'avg', 'min', 'max', 'value', 'length', 'type']);
    const query = this.path({ plain: name === 'length' || name === 'type' });
    return `${name}(${this.oneIn(2) ? query : query.replace(/^\$(?:\.(?=[a-z])|(?=\[|\.\.))/, '')})`;
  }

  path({ upward = false, plain = false, calls = false }) {
    if (calls && this.oneIn(6)) return this.call();
    let text = '$';
    let value = this.root;
    const holders = [];
    for (let left = 1 + this.below(4); left > 0; left--) {
      const unlisted = unlistedNamesOf(value);
      if (unlisted.length > 0 && this.oneIn(3))
        return text + this.keySegment(value, this.pick(unlisted));
      let entry = this.childOf(value);
      if (!entry) break;
      if (!plain && this.oneIn(25)) return text + this.pick(BLIND_SEGMENTS);
      const descends = !plain && this.oneIn(5);
      while (descends && childrenOf(entry[1]).length > 0 && this.oneIn(2)) {
        holders.push(value);
        value = entry[1];
        entry = this.childOf(value);
      }
      const segment = plain ? this.keySegment(value, entry[0]) : this.segment(value, ...entry);
      text += descends ? `..${segment.replace(/^\./, '')}` : segment;
      holders.push(value);
      value = entry[1];
      if (upward && this.oneIn(6)) {
        text += '^';
        value = holders.pop();
      }
    }
    if (text === '$') return plain ? '$.a' : text + this.pick(BLIND_SEGMENTS);
    return upward && holders.length > 0 && this.oneIn(5) ? `${text}~` : text;
  }
}

/**
 * Cases of `[data, ...paths]`, with `count` paths. `upward` allows `^` and `~`, `calls` a call as the
 * whole path, and `plain` only names and indexes. Data without children is made rare, since no path matches in it.
 */
export function withPaths(values, { count = 1, ...options } = {}) {
  const withChildren = values.filter((value) => childrenOf(value).length > 0);
  const data = fc.oneof({ weight: 20, arbitrary: withChildren }, values);
  return fc.tuple(data, fc.noBias(fc.integer())).map(([root, seed]) => {
    const maker = new PathMaker(root, seed);
    return [root, ...Array.from({ length: count }, () => maker.path(options))];
  });
}

/**
 * Runs a property whose `check` returns whether the case was a telling one, such as a path that
 * matched. It fails if fewer than `share` of them were, since the property would then prove little.
 */
export function assertMostly(cases, check, { usualRuns = 500, share = 0.75 } = {}) {
  const numRuns = runs(usualRuns);
  let telling = 0;
  fc.assert(
    fc.property(cases, (each) => {
      if (check(each)) telling++;
    }),
    { numRuns },
  );
  // A handful of cases can miss by chance.
  const least = numRuns >= Math.max(100, usualRuns) ? share : 0;
  expect(telling / numRuns, 'the share of telling cases').toBeGreaterThan(least);
}
