// Commands that can read cells, as lists of arguments.
import fc from 'fast-check';
import { condition, plainPath } from '../json/short-records.js';

const oneOf = (...choices) =>
  fc.constantFrom(...choices.map((text) => text.split(' ').filter(Boolean)));
const joined = (...parts) => fc.tuple(...parts).map((lists) => lists.flat());
const where = fc.oneof(
  fc.constant([]),
  condition.map((text) => ['--where', text]),
);
const SHEETS = ['csv', 'csv', 'tsv', 'csv --delimiter |', 'csv --delimiter .', 'csv --delimiter §'];
const sheet = joined(
  oneOf(...SHEETS.map((format) => `--format ${format}`)),
  oneOf('', '', '--no-escape', '--no-header', '--verbatim'),
);
const lineStyle = oneOf('', '', '-r', '-r', '--verbatim', '--pretty', '--format json', '-H');
const columns = fc
  .array(plainPath, { minLength: 1, maxLength: 4 })
  .map((paths) => paths.map((path, at) => `c"${at}=${path}`));

export const JOBS = {
  'a path': joined(fc.oneof(fc.constant('$'), plainPath), lineStyle, where),
  '--slurp': fc
    .tuple(fc.constantFrom('', 'sum', 'count', 'min'), condition, plainPath, where)
    .map(([call, test, path, rest]) => {
      const query = `[?${test}].${path}`;
      return ['-s', call ? `${call}(${query})` : query, ...rest];
    }),
  extract: joined(oneOf('extract'), columns, fc.oneof(sheet, sheet, lineStyle), where),
  flatten: joined(oneOf('flatten'), sheet, where),
  'an edit': joined(plainPath, oneOf('--delete', '--delete', '--set 1', '--set "x"'), where),
};
