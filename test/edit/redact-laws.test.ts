import { inspect } from 'node:util';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { nodes, query, redact, setIn } from '../../src/index.js';
import { runs } from '../support/seed.js';

const NAMES = ['a', 'b', 'c'];
const STEPS = [
  '.a',
  '.b',
  '.c',
  '.*',
  '[0]',
  '[-1]',
  '[1:]',
  "['a','c']",
  '[?@.a]',
  '..a',
  '..[1]',
];
const paths = (steps: string[]) =>
  fc.array(
    fc
      .array(fc.constantFrom(...steps), { minLength: 1, maxLength: 3 })
      .map((all) => `$${all.join('')}`),
    { minLength: 1, maxLength: 3 },
  );

test('on a tree, it replaces what nodes finds and nothing else', () => {
  const { tree } = fc.letrec((tie) => ({
    tree: fc.oneof(
      { maxDepth: 4 },
      fc.constantFrom(1, 'text', null, false),
      fc.array(tie('tree'), { maxLength: 3 }),
      fc.dictionary(fc.constantFrom(...NAMES), tie('tree'), { noNullPrototype: true }),
    ),
  }));
  let changed = 0;
  fc.assert(
    fc.property(tree, paths(STEPS), (data, list) => {
      const places = list.flatMap((path) => nodes(data, path).map(({ keys }) => keys));
      places.sort((one, other) => other.length - one.length);
      const expected = places.reduce((copy, keys) => setIn(copy, keys, '[redacted]'), data);
      expect(redact(data, list)).toEqual(expected);
      if (places.length > 0) changed++;
    }),
    { numRuns: runs(2000) },
  );
  expect(changed).toBeGreaterThan(runs(2000) / 10);
});

class Instance {}
class Serialising {
  toJSON() {
    return { ...this };
  }
}
const MAKERS = {
  object: () => ({}),
  array: () => [],
  map: () => new Map(),
  headers: () => new Headers(),
  instance: () => new Instance(),
  serialising: () => new Serialising(),
  error: () => new Error('Failed'),
};
type Kind = keyof typeof MAKERS;
/** Each child is the position of a container, or else a text of its own. */
type Outline = [Kind, (number | null)[]][];

const outlines: fc.Arbitrary<Outline> = fc.array(
  fc.tuple(
    fc.constantFrom(...(Object.keys(MAKERS) as Kind[])),
    fc.array(fc.option(fc.nat(4), { freq: 2 }), { minLength: 2, maxLength: 3 }),
  ),
  { minLength: 1, maxLength: 5 },
);

/** Containers that refer to each other freely, and the children of each. The first is the root. */
function graphOf(outline: Outline): Map<unknown, unknown[]> {
  const containers: object[] = outline.map(([kind]) => MAKERS[kind]());
  const entries = outline.map(([kind, links], at) => {
    const container = containers[at] as object;
    const children = links.map((link, index) =>
      link === null || kind === 'headers' ? `<${at}-${index}>` : containers[link % outline.length],
    );
    children.forEach((child, index) => {
      const key = kind === 'array' ? index : (NAMES[index] as string);
      if (kind === 'map' || kind === 'headers')
        (container as Map<unknown, unknown>).set(key, child);
      else Object.assign(container, { [key]: child });
    });
    return [Object.freeze(container), children] as const;
  });
  return new Map(entries);
}

function reachable(graph: Map<unknown, unknown[]>, starts: unknown[], barred: unknown[] = []) {
  const all = new Set(starts.filter((start) => !barred.includes(start)));
  for (const value of all)
    for (const child of graph.get(value) ?? []) if (!barred.includes(child)) all.add(child);
  return [...all];
}

/** `query` refuses `..` on a cycle, so the path is cut there. */
function matchesIn(graph: Map<unknown, unknown[]>, root: unknown, path: string): unknown[] {
  const [head = '', ...tails] = path.split('..');
  return tails.reduce(
    (starts, tail) => reachable(graph, starts).flatMap((start) => query(start, tail)),
    query(root, head),
  );
}

test('on any graph, no match is printed, and every text outside the matches is', () => {
  let cyclic = 0;
  fc.assert(
    fc.property(outlines, paths(STEPS), (outline, list) => {
      const graph = graphOf(outline);
      const [root] = graph.keys();
      const before = inspect(root, { depth: null });
      const matches = list.flatMap((path) => matchesIn(graph, root, path));
      const result = redact(root, list);
      const text = inspect(result, { depth: null }) + JSON.stringify(result);
      const expected = reachable(graph, [root], matches).filter((value) => !graph.has(value));
      const printed = text.match(/<\d-\d>/g) ?? [];
      expect(expected).toEqual(expect.arrayContaining(printed));
      // A list of texts that a match holds counts as its own text, and is hidden inside instances.
      const listed = matches
        .flatMap((match) => graph.get(match) ?? [])
        .filter((child) => Array.isArray(child) && !child.some((each) => graph.has(each)));
      expect([...printed, ...listed.flat()]).toEqual(expect.arrayContaining(expected));
      expect(inspect(root, { depth: null })).toBe(before);
      if (matches.length > 0 && text.includes('[circular]')) cyclic++;
    }),
    { numRuns: runs(3000) },
  );
  expect(cyclic).toBeGreaterThan(runs(3000) / 20);
});
