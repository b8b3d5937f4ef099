// Runs of the command with the flags that 89a7a20 added: the arguments, the input and any files.
// These corrections since the release are never generated:
// - A sum of integers of which one is beyond a safe integer is exact.
// - An edit sees a repeated key, and is refused where the data shows a mistake in its path or condition.
// - Edited documents stay apart when a file lacks its last line feed.
// - `--skip-invalid` passes over a line of several values, and keeps the record after a cut one of RFC 7464.
// - The records before a fault in gzip are printed.
// - A table keeps rows of only nulls, rows like its header, and cells that start with `#`, `sep=` or a quote.
//   Backslashes in another program's TSV and the decimal comma are read by other rules.
import { gzipSync } from 'node:zlib';
import { flags } from './command.js';
import { LEAF_PATHS, Records, recordCondition, recordPath } from './records.js';

const ON = [true];
const AGGREGATES = ['count', 'sum', 'sum', 'avg', 'min', 'max'];

const sometimes = (cases, count, ...args) => (cases.oneIn(count) ? args : []);

function where(cases) {
  return cases.pick([
    [],
    [],
    ['--where', recordCondition(cases)],
    ['--where', recordCondition(cases)],
    ['--where', recordCondition(cases), '--where', recordCondition(cases)],
    ['--where', '@.level == $level', '--arg', 'level=error'],
    ['--where', '@.n in $some', '--argjson', 'some=[1, 2, 1.5, 100, 0]'],
  ]);
}

function sheet(cases) {
  const format = cases.pick(['csv', 'tsv']);
  return [
    ...['--format', format],
    ...(format === 'csv' ? sometimes(cases, 5, '--delimiter', cases.pick([';', '|'])) : []),
    ...['--no-header', '--bom', '--no-escape', '--verbatim'].filter(() => cases.oneIn(6)),
  ];
}

/** Gives the arguments records to read, in one of the ways that records can come. */
function onRecords(cases, args) {
  const records = new Records(cases);
  const text = records.lines();
  const inFiles = (files, ...more) => ({
    args: [...args, ...more, '--', ...Object.keys(files)],
    files,
  });
  const unusual = [
    () => ({ args, input: gzipSync(text) }),
    () => ({ args, input: `\ufeff${text}` }),
    () => ({ args, input: text, chunkSize: 1 + cases.below(300) }),
    () => ({ args, input: records.damagedLines() }),
    () => ({ args: [...args, '--skip-invalid'], input: records.damagedLines() }),
    () => inFiles({ 'a.jsonl': text, 'b.jsonl.gz': gzipSync(records.lines()) }),
    () => inFiles({ 'a.jsonl': text, 'b.jsonl': records.lines() }, '--with-filename'),
  ];
  if (cases.oneIn(3)) return cases.pick(unusual)();
  return cases.oneIn(2) ? { args, input: text } : inFiles({ 'a.jsonl': text });
}

/** `change` is `--delete`, or a flag that sets a value. */
function edit(cases, path, change, text) {
  const args = [path, ...change];
  if (cases.oneIn(2)) return { args, input: text };
  return { args: [...args, ...sometimes(cases, 2, '-i'), 'a.json'], files: { 'a.json': text } };
}

const setting = (cases) =>
  cases.pick([
    ['--set', cases.pick(['1.50', 'null', '{"a": [1, 2]}', '9007199254740993'])],
    ['--set-text', cases.pick(['new', 'say "hi"', 'é'])],
  ]);

function tableOf(cases, delimiter) {
  const columns = ['id', 'user.name', 'tags[0]', 'tags[1]', 'ok'].slice(0, 2 + cases.below(4));
  const cells = ['Ada', 'a b', '', '7', '-2', '007', 'true', 'null', 'é', '[]', '{}', "'=1+1"];
  if (delimiter === ',') cells.push('1.5', '"a,b"', '"say ""hi"""', '"a\nb"');
  const row = (_, at) => [at + 1, ...columns.slice(1).map(() => cases.pick(cells))];
  const lines = [columns, ...cases.several(5, row)].map((line) => line.join(delimiter));
  return `${cases.pick(['', '\ufeff'])}${lines.join(cases.pick(['\n', '\r\n']))}\n`;
}

export const RUNS_SINCE_89A7A20 = {
  'a path on records': (cases) =>
    onRecords(cases, [recordPath(cases), ...where(cases), ...sometimes(cases, 2, '-r')]),

  'whole records': (cases) =>
    onRecords(cases, ['.', ...where(cases), ...sometimes(cases, 4, '--verbatim')]),

  'a path on records, with options'(cases) {
    const choices = { '--pretty': ON, '--first': ON, '--paths': ON, '--verbatim': ON };
    const options = [...flags(cases, choices), ...sometimes(cases, 8, '--color')];
    return onRecords(cases, [recordPath(cases), ...where(cases), ...options]);
  },

  'extract from records'(cases) {
    const column = () => (cases.oneIn(4) ? recordPath(cases) : cases.pick(LEAF_PATHS));
    const columns = ['id=id', ...cases.several(4, (_, at) => `c${at}=${column()}`)];
    const rows = cases.oneIn(8)
      ? ['--each', 'items', 'sku=sku', 'n=n', 'id=@^^.id', ...sometimes(cases, 2, '--where', '@.n')]
      : [...columns, ...where(cases)];
    return onRecords(cases, ['extract', ...rows, ...(cases.oneIn(4) ? [] : sheet(cases))]);
  },

  'flatten records'(cases) {
    const keys = cases.pick([[], [], [], ['--separator', '_'], ['--arrays', 'keep']]);
    const format = cases.oneIn(4) ? [] : sheet(cases);
    return onRecords(cases, ['flatten', ...keys, ...where(cases), ...format]);
  },

  'sums of records'(cases) {
    const filter = `[?${recordCondition(cases)}].n`;
    const numbers = cases.pick(['[*].n', '[*].n', '[*].items[*].n', filter]);
    const other = cases.pick(['[*].user.name', '[1:3]', '[-1].id', 'length($)', filter, '$']);
    const path = cases.oneIn(4) ? other : `${cases.pick(AGGREGATES)}(${numbers})`;
    return onRecords(cases, ['-s', path, ...where(cases)]);
  },

  'an array of records'(cases) {
    const input = `{"rows":[${new Records(cases).records().join(cases.pick([',', ',\n  ']))}]}`;
    const args = cases.pick([
      [`rows[*].${cases.pick(LEAF_PATHS)}`, ...sometimes(cases, 2, '-r')],
      [`rows[?${recordCondition(cases)}]`],
      [`${cases.pick(AGGREGATES)}(rows[*].n)`],
      ['rows', ...sheet(cases)],
      ['extract', '--each', 'rows', 'id=id', 'name=user.name', ...where(cases), ...sheet(cases)],
    ]);
    return { args, input };
  },

  '--delete in records'(cases) {
    const path = cases.pick([
      ...LEAF_PATHS,
      'user',
      'items[*].n',
      '..name',
      "['id','ok']",
      'tags[*]',
    ]);
    const only = sometimes(cases, 4, '--where', '@.id >= 7');
    const text = new Records(cases, { repeatsKeys: false }).lines();
    return edit(cases, path, ['--delete', ...only], text);
  },

  '--set in records'(cases) {
    const path = cases.pick([...LEAF_PATHS, 'added', 'user.added.deep', 'items[*].n']);
    return edit(cases, path, setting(cases), new Records(cases, { repeatsKeys: false }).lines());
  },

  'an edit of a file with comments'(cases) {
    const record = JSON.parse(new Records(cases).record());
    const text = JSON.stringify(record, null, cases.pick([2, 4, '\t'])).replace(/\n/g, () =>
      cases.oneIn(6) ? cases.pick([' // a note\n', ' /* a note */\n', '\n\n']) : '\n',
    );
    const path = cases.pick([...LEAF_PATHS, 'user', 'items[-1]', 'added', '..n']);
    return edit(cases, path, cases.oneIn(2) ? ['--delete'] : setting(cases), `${text}\n`);
  },

  '--shape': (cases) => ({
    args: ['--shape', cases.pick(['$', 'user', 'items[*]']), ...flags(cases, {})],
    input: new Records(cases).lines(),
  }),

  '--strict'(cases, data) {
    const path = cases.pick([cases.path(data), cases.spell(cases.keys(data)), '$..*']);
    const input = JSON.stringify(data) + cases.pick(['', '', '', '\n', ' // a note']);
    return {
      args: ['--strict', path.replace(/^(?=[.[])/, '$'), ...flags(cases, { '--paths': ON })],
      input,
    };
  },

  'unflatten a table'(cases) {
    const delimiter = cases.pick([',', ',', ';', '\t']);
    const [name, table] = [delimiter === '\t' ? 'a.tsv' : 'a.csv', tableOf(cases, delimiter)];
    const args = ['unflatten', ...sometimes(cases, 4, '--format', 'json')];
    if (cases.oneIn(2)) return { args, input: table };
    return { args: [...args, name], files: { [name]: table } };
  },
};
