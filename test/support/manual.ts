// Reads the README and the manual as fenced blocks and table rows.
import { readdirSync, readFileSync } from 'node:fs';

export const PAGES = [
  'README.md',
  ...readdirSync('docs')
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];

/** Each fenced block: its language, the `file=` that it stands for, if any, and its text. */
export function blocksOf(page) {
  const fences = readFileSync(page, 'utf8').matchAll(/^```(\w*)(?: file=(\S+))?\n(.*?)^```$/gms);
  return [...fences].map(([, language, file, text]) => ({ language, file, text }));
}

/** The rows of every table whose header starts with the given cells, without their backticks. */
export function rowsOf(page, ...header) {
  const cellsOf = (line) =>
    line
      .split(/(?<!\\)\|/)
      .slice(1, -1)
      .map((cell) =>
        cell
          .trim()
          .replaceAll('\\|', '|')
          .replace(/^`([^`]*)`$/, '$1'),
      );
  return [...readFileSync(page, 'utf8').matchAll(/(?:^\|.*\n)+/gm)]
    .map(([table]) => table.trimEnd().split('\n').map(cellsOf))
    .filter(([first]) => header.every((cell, at) => first[at] === cell))
    .flatMap((rows) => rows.slice(2));
}
