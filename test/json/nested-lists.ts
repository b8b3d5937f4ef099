// Lists inside lists, and paths through them, for the tests of the library's streams and the command's.
import fc from 'fast-check';

const rows = (count, first = 0) =>
  Array.from({ length: count }, (_, at) => ({ id: first + at, name: `é${at}` }));

/** The usual shapes of an export or an API's answer. Each has 6,000 matches. */
export const SHAPES = [
  {
    path: 'pages[*].rows[*]',
    data: { pages: [0, 1, 2].map((page) => ({ page, rows: rows(2000, 2000 * page), next: null })) },
  },
  {
    path: "['created','updated'][*]",
    data: { created: rows(3000), total: 6000, updated: rows(3000, 3000) },
  },
  {
    path: '..rows[*].id',
    data: { meta: { n: 1 }, result: [{ table: { name: 't', rows: rows(6000) } }], end: [] },
  },
  {
    path: 'rows[*]',
    select: { account: '@^^.account', id: 'id' },
    data: { account: { name: 'a' }, rows: rows(6000), end: true },
  },
  {
    // The small list is given whole, after the large one has been taken apart.
    path: '*[*]',
    select: { account: '@^^.account', id: 'id' },
    data: { account: 'a', large: rows(5999), small: rows(1) },
  },
];

const leaf = fc.constantFrom(0, 1, 2, null, 'é],{"', [], {});

function nested(depth) {
  if (depth === 0) return leaf;
  const list = fc.array(nested(depth - 1), { minLength: 1, maxLength: 3 });
  const names = fc.shuffledSubarray(['a', 'b', 'c'], { minLength: 2 });
  const object = fc
    .tuple(names, fc.array(fc.oneof(list, list, nested(depth - 1)), { minLength: 3, maxLength: 3 }))
    .map(([keys, values]) => Object.fromEntries(keys.map((key, at) => [key, values[at]])));
  return fc.oneof(list, object, object);
}

const OF_OBJECT = ['.a', '.a', '.b', "['b','a']", "['a','c','a']", '.*', '..a'];
const OF_ARRAY = ['[*]', '[*]', '[*]', '[1:]', '[::2]', '[0]', '[1,0:]', '[*,0]', '[?@.a]', '..a'];
const ENDS = ['', '', '', '', '~', '^', '..b', '[?key(@) != 1]'];

/** A value, and a path that mostly suits it. */
export const nestedLists = fc
  .tuple(nested(3), fc.array(fc.nat(), { minLength: 3, maxLength: 5 }), fc.constantFrom(...ENDS))
  .map(([root, choices, end]) => {
    let [value, path] = [root, '$'];
    for (const choice of choices) {
      if (typeof value !== 'object' || value === null) break;
      const steps = Array.isArray(value) ? OF_ARRAY : OF_OBJECT;
      path += steps[choice % steps.length];
      value = Array.isArray(value) ? value[0] : value.a;
    }
    return [root, `${path}[*]${end}`.replace(/\[\*\]\[\*\]/, choices[0] % 2 ? '[*]' : '$&')];
  });

/** Whether the text may hold, after a list that has been given out, a match that belongs before it. */
export const mayComeLate = (path, text) =>
  /\.\..*[[.]/.test(path) || /"(\d|\\u003\d)+"\s*:/.test(text);
