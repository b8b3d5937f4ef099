// The manual's table of what streams, and a text for each of its paths.
import { rowsOf } from '../support/manual.js';

const LIST = JSON.stringify(Array.from({ length: 1000 }, (_, id) => ({ id, n: id })));

/** Each has `pieces`: the text as far as the middle of `a`, then to the end of `a`, of its page, and of all. */
export const TABLE = rowsOf('docs/json.md', 'Path', 'A record is').flatMap(
  ([paths, , when, inCommand]) =>
    paths.split('; ').map((cell) => {
      const [path, field] = cell.includes('`')
        ? cell.match(/(?<=`)[^`]+(?=`( with|,|$))/g)
        : [cell];
      const [before, after] = path.includes('pages') ? ['{"pages":[', ']}'] : ['', ''];
      const pieces = [`${before}{"n":2,"a":${LIST.slice(0, -1)}`, ']', ',"end":1}', after];
      return { cell, path, field, when, inCommand, pieces };
    }),
);
