// Runs each `$ command` of the pages' console blocks in a shell, and checks the output shown.
// A block marked `file=name` is a file that the page's commands can read.
import { spawnSync } from 'node:child_process';
import { copyFileSync, mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { COMMAND, scratchFolder } from '../cli/run.js';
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
  symlinkSync(COMMAND, place('.bin/stepwalk'));
  for (const { file, text } of blocksOf(page)) if (file) writeFileSync(place(file), text);
  return folder;
}

const pages = PAGES.filter((page) => examplesOf(page).length > 0);

test.for(pages)('the commands in %s print what they show', (page) => {
  const cwd = prepare(page);
  const PATH = [join(cwd, '.bin'), dirname(process.execPath), process.env.PATH].join(delimiter);
  const options = { cwd, env: { ...process.env, PATH }, encoding: 'utf8' };
  for (const { command, shown } of examplesOf(page)) {
    const { stdout } = spawnSync('sh', ['-c', `exec 2>&1\n${command}`], options);
    expect.soft(stdout.trimEnd(), command).toBe(shown.trimEnd());
  }
});
