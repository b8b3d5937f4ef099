// Runs each page's js and ts blocks as one module, and checks the results that its comments show:
//   expression; // => value        statement; // throws ErrorName: start of the message
// Such a comment may also start on the next line, and run over several. A block marked `file=name` is a
// file that the code can read.
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { basename, resolve } from 'node:path';
import ts from 'typescript';
import { afterAll, expect, test } from 'vitest';
import { blocksOf, PAGES } from '../support/manual.js';

const SHOWN = /^\s*\/\/ (=>|throws) (.*(?:\n *\/\/.*)*)/;

// Inside the project, so that the examples' imports resolve.
mkdirSync('dist', { recursive: true });
const folder = mkdtempSync(resolve('dist/.examples-'));
afterAll(() => rmSync(folder, { recursive: true }));

function checked(statement, code) {
  const text = statement.getText();
  const [, form, comment] = SHOWN.exec(code.slice(statement.end)) ?? [];
  const shown = comment?.replace(/\n *\/\/ ?/g, '\n');
  if (form === '=>') return `check(${statement.expression.getText()}).toEqual(${shown}\n);`;
  if (form !== 'throws') return text;
  return `check(failureOf(() => { ${text} }).slice(0, ${shown.length})).toBe(${JSON.stringify(shown)});`;
}

const PRELUDE = `import { expect as check } from 'vitest';
function failureOf(run) {
  try { run(); } catch (error) { return error.name + ': ' + error.message; }
  return 'nothing thrown';
}`;

const pages = PAGES.map((page) => {
  const blocks = blocksOf(page).filter(({ language }) => language === 'js' || language === 'ts');
  return { page, code: blocks.map(({ text }) => text).join('\n') };
}).filter(({ code }) => code);

test.for(pages)('the examples in $page give what they show', async ({ page, code }) => {
  const { statements } = ts.createSourceFile('page.ts', code, ts.ScriptTarget.Latest, true);
  let body = statements.map((statement) => checked(statement, code)).join('\n');
  for (const { file: name, text } of blocksOf(page).filter(({ file }) =>
    body.includes(`'${file}'`),
  )) {
    writeFileSync(resolve(folder, name), text);
    body = body.replaceAll(`'${name}'`, JSON.stringify(resolve(folder, name)));
  }
  // A result shown where it is not checked, such as inside a function, fails here.
  expect(body.match(/^check\(/gm)).toHaveLength(code.match(/\/\/ (=>|throws) /g).length);
  const file = resolve(folder, `${basename(page, '.md')}.ts`);
  writeFileSync(file, `${PRELUDE}\n${body}`);
  await import(file);
});
