// Runs of the command: the arguments, the input and any files.
// Not generated: `--each` on a plain path to `null` (see `rowsPath`), and comments that
// hold a quote, which were misread.

const FORMATS = ['jsonl', 'json', 'csv', 'tsv', 'table'];
const OUTPUT = { '--format': FORMATS, '--pretty': [true] };
const KEYS = {
  '--separator': ['_', '/'],
  '--arrays': ['brackets', 'dots', 'keep'],
  '--transform-key': ['lower', 'upper', 'camel', 'snake', 'kebab'],
  '--on-conflict': ['throw', 'first', 'last'],
};
const EXACT_NUMBERS = ['9007199254740993', '1e999', '1e-999', '0.10000000000000000001', '1.50'];

export function flags(cases, choices) {
  const given = { ...cases.options({ '--format': FORMATS }), ...cases.options(choices) };
  return Object.entries(given).flatMap(([flag, value]) => (value === true ? flag : [flag, value]));
}

/** The documents as text, with numbers that a double cannot hold, and now and then a fault. */
function inputOf(cases, documents) {
  const indent = cases.pick([0, 0, 2]);
  const text = documents
    .map((document) => JSON.stringify(document, null, indent))
    .join(cases.pick(['\n', '\r\n', ' ']))
    .replace(/(?<=[[:,\s])7(?=[\]},\s])/g, () => cases.pick(EXACT_NUMBERS));
  if (cases.oneIn(12)) return cases.damaged(text);
  return cases.oneIn(8) ? Buffer.from(`\ufeff${text}`, 'utf16le') : text;
}

function expectationFile(cases, data) {
  const delimiter = cases.pick([',', ';', '\t']);
  const quoted = (cell) =>
    /[",;\t\n]/.test(cell) || cases.oneIn(8) ? `"${cell.replaceAll('"', '""')}"` : cell;
  const rows = cases.several(8, () => {
    if (cases.oneIn(6)) return cases.pick([[''], ['# a note'], ['# one, two', 'three']]);
    if (cases.oneIn(8)) return [cases.path(data), '[]'];
    const { keys, value } = cases.walk(data);
    const expected = cases.oneIn(6) ? cases.value(1) : value;
    return [cases.spell(keys), typeof expected === 'string' ? expected : JSON.stringify(expected)];
  });
  const header = cases.pick([[], [['path', 'expected']], [['Title'], ['Path', 'Value']]]);
  const lines = [...header, ...rows].map((cells) => cells.map(quoted).join(delimiter));
  return cases.pick(['', '\ufeff']) + lines.join(cases.pick(['\n', '\r\n']));
}

export const RUNS_OF = {
  query(cases, data) {
    const path = cases.oneIn(12) ? cases.damaged(cases.path(data)) : cases.path(data);
    const choices = { ...OUTPUT, '-r': [true], '--first': [true], '--paths': [true] };
    const options = cases.oneIn(5) ? [] : flags(cases, choices);
    return { args: [path, ...options], input: inputOf(cases, [data, cases.container(), data]) };
  },

  extract(cases, data) {
    const each = cases.oneIn(3) ? [] : ['--each', cases.pick(['*', cases.rowsPath(data)])];
    const row = each.length > 0 ? cases.walk(data, 1).value : data;
    const columns = cases.several(3, (_, at) => `c${at}=${cases.path(row)}`);
    const options = flags(cases, { ...OUTPUT, '--first': [true] });
    return {
      args: ['extract', ...each, ...columns, ...options],
      input: inputOf(cases, [data, data]),
    };
  },

  flatten(cases, data) {
    const options = flags(cases, { ...OUTPUT, ...KEYS, '--depth': ['1', '2'], '--keys': ['leaf'] });
    return { args: ['flatten', ...options], input: inputOf(cases, [data, cases.value()]) };
  },

  unflatten(cases, data) {
    const entry = () => [cases.plainPath(data), cases.value(0)];
    const flat = () => Object.fromEntries(cases.several(3, entry));
    return {
      args: ['unflatten', ...flags(cases, { ...OUTPUT, ...KEYS })],
      input: inputOf(cases, [flat(), cases.several(2, flat)]),
    };
  },

  check: (cases, data) => ({
    args: ['check', 'e.csv', ...flags(cases, OUTPUT)],
    input: inputOf(cases, cases.oneIn(4) ? [data, cases.container()] : [data]),
    files: { 'e.csv': expectationFile(cases, data) },
  }),
};
