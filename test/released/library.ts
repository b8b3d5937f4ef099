// Calls of the library. Each makes its arguments once, and gives a function to run on either build.
// Four corrections since the release are never generated:
// - `each` on a plain path to `null` gives no rows (see `rowsPath`).
// - A number is a path, where it was a TypeError.
// - Limits also hold for plain paths.
// - `fromPointer` reads a pointer that starts with `#`.

const CHECKS = ['string', 'number', 'integer', 'boolean', 'array', 'object', 'numeric', 'date'];
const GETTERS = ['String', 'Number', 'Integer', 'Boolean', 'Array', 'Object'].map((t) => `get${t}`);
export const KEY_OPTIONS = {
  separator: ['_', '__', '/', '1'],
  arrays: ['brackets', 'dots', 'keep'],
  transformKey: [(name) => name.toUpperCase(), (name) => name.slice(0, 1)],
  onConflict: ['throw', 'first', 'last'],
};

export const anyPath = (cases, data) => (cases.oneIn(6) ? cases.keys(data) : cases.path(data));
const located = ({ value, keys, path, pointer, parent }) => [value, keys, path, pointer, parent];
const firstRow = (cases, data) => cases.walk(data, 1).value;

/** A message may be put better, so only its presence is held. */
const explained = ({ message, ...rest }) => ({ ...rest, message: typeof message });

function reading(read) {
  return (cases, data) => {
    const path = anyPath(cases, data);
    return (build, copy) => read(build, copy, path);
  };
}

function editing(inPlace, onCopy, makeArguments) {
  return (cases, data) => {
    const name = cases.pick([inPlace, onCopy]);
    const given = [anyPath(cases, data), ...makeArguments(cases)];
    const own = (argument) => (typeof argument === 'object' ? structuredClone(argument) : argument);
    return ({ main }, copy) => main[name](copy, ...given.map(own));
  };
}

export const CALLS = {
  get: reading(({ main }, data, path) => main.get(data, path)),
  has: reading(({ main }, data, path) => main.has(data, path)),
  query: reading(({ main }, data, path) => main.query(data, path)),
  iterate: reading(({ main }, data, path) => [...main.iterate(data, path)]),
  nodes: reading(({ main }, data, path) => main.nodes(data, path).map(located)),
  explain: reading(({ main }, data, path) => explained(main.explain(data, path))),
  getOrThrow: reading(({ main }, data, path) => main.getOrThrow(data, path)),
  'typed getters': reading(({ main }, data, path) =>
    GETTERS.map((name) => main[name](data, path, 'fallback')),
  ),
  checks: reading(({ main }, data, path) =>
    [...CHECKS, 'nonEmpty'].map((name) => main.getAs(data, path, main.as[name], 'fallback')),
  ),
  cursors: reading(({ main }, data, path) => {
    const cursor = main.at(data, path);
    return [cursor.exists(), cursor.isEmpty(), cursor.nonEmpty().or('a').value('fallback')];
  }),
  jit: reading(({ jit }, data, path) => {
    const { get, has, query } = jit.compile(path);
    return has(data) ? [get(data), query(data)] : query(data);
  }),

  lite(cases, data) {
    const path = cases.oneIn(5) ? anyPath(cases, data) : cases.plainPath(data);
    const name = cases.pick(['get', 'has', cases.pick(GETTERS)]);
    return ({ lite }, copy) => lite[name](copy, path);
  },

  compile(cases, data) {
    const path = cases.path(data);
    const options = cases.options({ strict: [true, false] });
    return ({ main }, copy) => {
      const compiled = main.compile(path, options);
      return [compiled.singular, String(compiled), compiled.query(copy)];
    };
  },

  limits(cases, data) {
    const path = `${cases.spell(cases.walk(data, 1).keys)}..*`;
    const limits = cases.options({ maxDepth: [1, 2, 50], maxVisits: [1, 1000] });
    const entry = cases.pick(['main', 'jit']);
    return (build, copy) => build[entry].compile(path, { limits }).query(copy);
  },

  templates(cases, data) {
    const { keys, value } = cases.walk(data, 1);
    return ({ main }, copy) =>
      [main.path`[?@ == ${value}]`, main.path`[${keys[0]}]`].map((path) => main.query(copy, path));
  },

  conversions(cases, data) {
    const path = cases.plainPath(data);
    return ({ main }) => {
      const pointer = main.toPointer(path);
      return [main.toPath(main.toKeys(path)), pointer, main.fromPointer(pointer)];
    };
  },

  extract(cases, data) {
    const [one, other, rows] = [anyPath(cases, data), cases.path(data), cases.rowsPath(data)];
    const inner = cases.path(firstRow(cases, data));
    const check = cases.pick(CHECKS);
    return ({ main: { as, each, extract, field } }, copy) =>
      extract(copy, {
        one,
        nested: { other: field(other, as[check], 'fallback') },
        rows: each(rows, { inner }),
        passing: each(rows, as[check]),
      });
  },

  from(cases, data) {
    const path = cases.oneIn(5) ? cases.path(data) : cases.pick(['*', '*', cases.rowsPath(data)]);
    const row = firstRow(cases, data);
    const [key, condition] = [cases.plainPath(row), cases.condition(row, row)];
    const order = cases.options({ descending: [true, false], locale: ['de'] });
    const use = cases.pick([
      (rows) => rows.where(condition).toArray(),
      (rows) => rows.orderBy(key, order).toArray(),
      (rows) => rows.distinct(key).select({ key }).page(1, 3).toArray(),
      (rows) => rows.distinct().omit([key]).offset(1).limit(2).toArray(),
      (rows) => [...rows.groupBy(key)].map(([value, group]) => [value, group.count()]),
      (rows) => [rows.sum('..*'), rows.avg('..*'), rows.min('..*'), rows.maxBy(key), rows.first()],
      (rows) => [rows.some(condition), rows.every(condition), rows.none(condition)],
    ]);
    return ({ main }, copy) => use(main.from(copy, path));
  },

  set: editing('set', 'setIn', (cases) => [
    cases.value(1),
    cases.options({ overwrite: [true, false], force: [true, false] }),
  ]),
  update: editing('update', 'updateIn', (cases) => [
    cases.pick([(old) => [old ?? null], (old) => old, () => 'new']),
  ]),
  remove: editing('remove', 'removeIn', (cases) => [cases.options({ prune: [true, false] })]),

  'pick and omit'(cases, data) {
    const paths = cases.several(3, () => anyPath(cases, data));
    const name = cases.pick(['pick', 'omit']);
    return ({ main }, copy) => main[name](copy, paths);
  },

  'flatten and leaves'(cases) {
    const options = cases.options({ ...KEY_OPTIONS, depth: [1, 2, 3], keys: ['path', 'leaf'] });
    const name = cases.pick(['flatten', 'leaves']);
    return ({ main }, copy) => {
      const flat = main[name](copy, options);
      return name === 'leaves' ? [...flat] : flat;
    };
  },

  unflatten(cases, data) {
    const options = cases.options(KEY_OPTIONS);
    const extra = cases.oneIn(2) ? {} : { [cases.damaged(cases.plainPath(data))]: 1 };
    return ({ main }, copy) =>
      main.unflatten({ ...main.flatten(copy, options), ...extra }, options);
  },
};

/** Calls that are mostly refused. */
export const MISTAKES = {
  'malformed paths'(cases, data) {
    const path = cases.damaged(cases.damaged(cases.path(data)));
    const strict = cases.oneIn(4);
    return cases.pick([
      ({ main }, copy) => main.compile(path, { strict }).query(copy),
      ({ jit }, copy) => jit.compile(path, { strict }).query(copy),
      ({ lite }, copy) => lite.get(copy, path),
    ]);
  },

  'wrong arguments'(cases, data) {
    const path = cases.path(data);
    const wrong = cases.pick([undefined, null, true, {}, () => {}]);
    return cases.pick([
      ({ main }, copy) => main.get(copy, wrong),
      ({ lite }, copy) => lite.get(copy, wrong),
      ({ main }, copy) => main.set(copy, path, 1, { forse: true }),
      ({ main }, copy) => main.update(copy, path, 1),
      ({ main }, copy) => main.flatten(copy, { arrays: wrong }),
      ({ main }) => main.compile(path, { limits: { maxDepth: -1 } }),
      ({ main }) => main.compile('a'.repeat(1e6)),
      ({ main }) => main.compile(`[?${'('.repeat(500)}@${')'.repeat(500)}]`),
      ({ main }) => main.toKeys(`${path}.*`),
      ({ main }) => main.fromPointer('a/~2'),
    ]);
  },
};
