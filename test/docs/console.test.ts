// Runs each `$ command` of the pages' console blocks, and checks the output shown.
// A block marked `file=name` is a file that the page's commands can read.
import { execFileSync } from 'node:child_process';
import { copyFileSync, mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { scratchFolder, stepwalk } from '../cli/run.js';
import { blocksOf, PAGES } from '../support/manual.js';

const examplesOf = (page) =>
  blocksOf(page)
    .filter(({ language }) => language === 'console')
    .flatMap(({ text }) => text.split(/^\$ /m).slice(1))
    .map((example) => /^((?:.*\\\n)*.*)\n((?:.*\n)*)/.exec(example))
    .map(([, command, shown]) => ({ command, shown }));

function prepare(page) {
  const folder = scratchFolder();
  const place = (file) => {
    mkdirSync(dirname(join(folder, file)), { recursive: true });
    return join(folder, file);
  };
  copyFileSync('docs/example.json', place('docs/example.json'));
  for (const { file, text } of blocksOf(page)) if (file) writeFileSync(place(file), text);
  return folder;
}

/** A real shell reads the line, in which `stepwalk` only reports its arguments and its input. */
function asTheShellReads(command, cwd) {
  const script = `stepwalk() { printf '%s\\0' "$@"; cat; }\n${command}`;
  const words = execFileSync('sh', ['-c', script], { cwd, encoding: 'utf8' }).split('\0');
  return { args: words.slice(0, -1), input: words.at(-1) };
}

const pages = PAGES.filter((page) => examplesOf(page).length > 0);

test.for(pages)('the commands in %s print what they show', async (page) => {
  const cwd = prepare(page);
  for (const { command, shown } of examplesOf(page)) {
    const { args, input } = asTheShellReads(command, cwd);
    let output = '';
    const onWrite = (text) => {
      output += text;
    };
    await stepwalk(args, input, { cwd, onWrite });
    expect.soft(output.trimEnd(), command).toBe(shown.trimEnd());
  }
});
