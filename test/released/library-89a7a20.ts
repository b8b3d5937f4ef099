// Calls of what 89a7a20 added to the library, in the form of library.ts.
// These corrections since the release are never generated:
// - Bigints count in aggregates, and a sum that holds one is exact.
// - Chunks of text and of bytes in one stream keep their order.
// - `from` refuses a promise or an async iterable.
// - Headers, URLSearchParams, FormData and the `cause` of an Error have children.
import { isContainer } from './cases.js';
import { anyPath, KEY_OPTIONS } from './library.js';
import { Records, recordCondition } from './records.js';

const AGGREGATES = ['count', 'sum', 'avg', 'min', 'max'];
const SCRIPTS = [
  ...["@.a === 'b'", '@.id > 1', '@.a && !@.b', "@property !== 'a'", '@.length > 1', '@.a == 1'],
  ...["typeof @.a === 'string'", "@.a.startsWith('A')", '@.a.match(/^a/i)', '@root.a === @.a'],
  ...['@.b.includes(1)', "@.c.toLowerCase() === 'ab'", '@.a !== undefined', '@.a + 1 > 2'],
];

/** The sum of 1e21 and a small integer is one that a double cannot hold. */
const summable = (data) => JSON.parse(JSON.stringify(data).replaceAll('1e+21', '21'));

function jsonOf(cases, data) {
  const text = JSON.stringify(data, null, cases.pick([0, 0, 2]));
  // The sieve leaves a short text to `JSON.parse`.
  const padded = text + ' '.repeat(cases.pick([0, 5000]));
  const json = cases.oneIn(10) ? cases.damaged(text) : padded;
  return cases.pick([json, Buffer.from(json), Buffer.from(`\ufeff${json}`, 'utf16le')]);
}

async function* chunksOf(json, size) {
  const bytes = Buffer.from(json);
  for (let at = 0; at < bytes.length; at += size) yield bytes.subarray(at, at + size);
}

/** The matches, and the code of the error that ended them. */
async function collected(stream) {
  const matches = [];
  try {
    for await (const match of stream) matches.push(match);
  } catch (error) {
    matches.push(error.code);
  }
  return matches;
}

function linesPath(cases) {
  const start = cases.pick(['[*]', '[*]', '[1:]', `[?${recordCondition(cases)}]`]);
  return start + cases.pick(['', '.id', '.user', '.user.geo.lat', '.tags[*]', '..n']);
}

function patchOperation(cases, data) {
  const pointerTo = (keys) =>
    keys.map((key) => `/${String(key).replaceAll('~', '~0').replaceAll('/', '~1')}`).join('');
  const { keys, value } = cases.walk(data);
  const [path, other] = [pointerTo(keys), pointerTo(cases.keys(data))];
  const end = Array.isArray(value) ? '/-' : isContainer(value) ? '/added' : '';
  return cases.pick([
    { op: 'add', path: path + end, value: cases.value(1) },
    { op: 'remove', path },
    { op: 'replace', path, value: cases.value(1) },
    { op: cases.pick(['move', 'copy']), from: other, path },
    { op: 'test', path, value: cases.oneIn(5) ? 1 : value },
  ]);
}

export const CALLS_SINCE_89A7A20 = {
  'functions in paths'(cases, data) {
    const one = cases.spell(cases.walk(data).keys);
    const path = cases.pick([
      `${cases.pick(AGGREGATES)}(${cases.pick(['$..*', `${one}.*`])})`,
      `${cases.pick(['length', 'type', 'number', 'lower', 'upper'])}(${one})`,
      `..[?${cases.pick(AGGREGATES)}(@.*) > 1]`,
      `..[?type(@) == '${cases.pick(['string', 'number', 'array', 'object', 'null'])}']`,
      cases.pick(['..[?truthy(@.a)]', '..[?number(@) > 1]', "..[?lower(@) == 'ab']"]),
    ]);
    return ({ main }, copy) => main.query(summable(copy), path);
  },

  'bound values'(cases, data) {
    const values = { wanted: cases.walk(data).value };
    return ({ main }, copy) => main.compile('..[?@ == $wanted]', { values }).query(copy);
  },

  'rows that climb'(cases) {
    const spec = { key: '@~', above: cases.pick(['@^~', '@^.a', '@^^.id']) };
    return ({ main }, copy) => main.from(copy, '*.*').select(spec).toArray();
  },

  append(cases, data) {
    const { keys, value } = cases.walk(data);
    const path = cases.spell(Array.isArray(value) || cases.oneIn(4) ? keys : keys.slice(0, -1));
    const [name, added] = [cases.pick(['append', 'appendIn']), cases.value(1)];
    const target = cases.pick([path, path, `${path}.added`, '..[?type(@) == "array"]']);
    return ({ main }, copy) => main[name](copy, target, structuredClone(added));
  },

  rename(cases, data) {
    const path = cases.oneIn(2) ? anyPath(cases, data) : `..${cases.pick(['a', 'id', 'userID'])}`;
    const name = cases.pick(['rename', 'renameIn']);
    const to = cases.pick([cases.name(), 'renamed', (key) => `${key}_`]);
    return ({ main }, copy) => main[name](copy, path, to);
  },

  applyPatch(cases, data) {
    const patch = cases.several(3, () => patchOperation(cases, data));
    return ({ main }, copy) => main.applyPatch(copy, structuredClone(patch));
  },

  'the edits of lite'(cases, data) {
    const [path, value] = [cases.plainPath(data), cases.value(1)];
    const options = cases.options({ overwrite: [true, false], force: [true, false] });
    const [ending, prune] = [cases.pick(['', 'In']), cases.oneIn(2)];
    const selection = cases.pick(['pick', 'omit']);
    return cases.pick([
      ({ lite }, copy) => lite[`set${ending}`](copy, path, structuredClone(value), options),
      ({ lite }, copy) => lite[`update${ending}`](copy, path, (old) => [old ?? null]),
      ({ lite }, copy) => lite[`remove${ending}`](copy, path, { prune }),
      ({ lite }, copy) => lite[selection](copy, [path, 'a']),
    ]);
  },

  'flat keys in lite'(cases) {
    const options = cases.options(KEY_OPTIONS);
    return ({ lite }, copy) => {
      const flat = lite.flatten(copy, options);
      return [flat, lite.unflatten(flat, options)];
    };
  },

  'unflatten a form'(cases) {
    const name = () => cases.pick(['a', 'b', 'a[]', 'b[x]', 'c[0]', 'c[1][y]', 'd.e', 'f[][g]']);
    const fields = cases.several(4, (_, at) => [name(), String(at)]);
    const options = cases.options({ onConflict: KEY_OPTIONS.onConflict });
    return ({ main }) => main.unflatten(new URLSearchParams(fields), options);
  },

  'getJson and queryJson'(cases, data) {
    const [text, path] = [jsonOf(cases, data), anyPath(cases, data)];
    const options = cases.options({ lenient: [true] });
    const name = cases.pick(['getJson', 'queryJson']);
    return ({ json }) => json[name](text, path, options);
  },

  extractJson(cases, data) {
    const [text, one, rows] = [jsonOf(cases, data), anyPath(cases, data), cases.rowsPath(data)];
    const inner = cases.path(cases.walk(data, 1).value);
    return ({ json, main }) => json.extractJson(text, { one, rows: main.each(rows, { inner }) });
  },

  streamJson(cases, data) {
    const [text, path, size] = [jsonOf(cases, data), cases.path(data), 1 + cases.below(2000)];
    return ({ json }) => collected(json.streamJson(chunksOf(text, size), path));
  },

  'JSON Lines'(cases) {
    const records = new Records(cases);
    const text = cases.oneIn(10) ? records.damagedLines() : records.lines();
    const [path, size] = [linesPath(cases), 50 + cases.below(5000)];
    const options = { lines: true, ...cases.options({ bigint: [true] }) };
    const select = cases.options({ select: [{ id: 'id', name: 'user.name' }] });
    const sum = `${cases.pick(AGGREGATES)}([*].n)`;
    return cases.pick([
      ({ json }) => json.queryJson(text, path, options),
      ({ json }) => json.getJson(text, sum, options),
      ({ json }) =>
        collected(json.streamJson(chunksOf(text, size), path, { ...options, ...select })),
      ({ json }) => collected(json.streamJson(chunksOf(text, size), sum, options)),
    ]);
  },

  fromJsonpathPlus(cases) {
    const filter = () => `[?(${cases.several(2, () => cases.pick(SCRIPTS)).join(' || ')})]`;
    const step = () => cases.pick(['.a', '..b', '[*]', '[a,b]', '[-1:]', '.0', filter(), filter()]);
    const path = `$${cases.several(3, step).join('')}${cases.pick(['', '', '^', '~', '@string()'])}`;
    return ({ main, migrate }, copy) => main.query(copy, migrate.fromJsonpathPlus(path));
  },
};

/** Uses a path, a condition and an extractor often enough that `accelerate` gives them code. */
export function acceleratedCall(cases, data) {
  const row = cases.walk(data, 1).value;
  const [path, key, condition] = [
    cases.path(data),
    cases.plainPath(row),
    cases.condition(row, row),
  ];
  const repeated = (count, use) => Array.from({ length: count }, use).at(-1);
  return ({ jit, main }, copy) => {
    jit.accelerate();
    const [read, rows] = [main.extractor({ key }), Array(21_000).fill(row)];
    return [
      repeated(60, () => main.query(copy, path)),
      repeated(2100, () => main.get(row, key)),
      repeated(1100, () => read(row)),
      repeated(2, () => main.from(rows).where(condition).count()),
    ];
  };
}
