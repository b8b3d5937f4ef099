// Random documents, as untidy text, for the laws of edits.
import fc from 'fast-check';
import { Cases } from '../released/cases.js';
import { runs } from '../support/seed.js';

const GAPS = ['', '', '', ' ', '\n', '\r\n  ', '\r', '\t', ' /* , */ ', ' // ]\n', '// \u00a0\r'];

export const forSeeds = (check) =>
  fc.assert(
    fc.asyncProperty(fc.noBias(fc.integer()), (seed) => check(new Cases(seed))),
    { numRuns: runs(600) },
  );

/**
 * Data as text with random blanks, comments and trailing commas. `parts` gains the text of each comment
 * and leaf, with the keys of the container that holds the comment, or of the leaf.
 */
export function written(cases, value, parts, keys = []) {
  const gap = (around = keys) => {
    const text = cases.pick(GAPS).replace(/\/[/*]/, (start) => `${start}#${parts.length}#`);
    if (text.includes('#')) parts.push({ keys: around, text: text.replace(/^ |[ \r\n]$/g, '') });
    return text;
  };
  if (typeof value !== 'object' || value === null) {
    const text = JSON.stringify(value).replace(/^-?\d+$/, cases.pick(['$&', '$&.0', '$&e0']));
    parts.push({ keys, text });
    return text;
  }
  const isArray = Array.isArray(value);
  const entries = Object.entries(value).map(([key, child]) => {
    const inside = [...keys, key];
    const before = gap();
    const name = isArray ? '' : `${JSON.stringify(key)}${gap(inside)}:${gap(inside)}`;
    return before + name + written(cases, child, parts, inside) + gap();
  });
  const comma = entries.length > 0 && cases.oneIn(4) ? ',' : '';
  return (isArray ? '[' : '{') + entries.join(',') + comma + gap() + (isArray ? ']' : '}');
}
