// Runs one case on a released build and on today's, and holds the outcomes equal.
import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join, resolve } from 'node:path';
import { inspect, isDeepStrictEqual } from 'node:util';
import fc from 'fast-check';
import { expect } from 'vitest';
import { Cases } from './cases.js';

/** Warnings that a release did not give. */
const NEW_WARNINGS = /^(stepwalk: the column \w+ never matched|For a row per element).*\n/gm;
const IN_FULL = { depth: null, maxArrayLength: null, maxStringLength: null };

/** The entries of the package in a folder, by name, and the file of its command. */
export function load(folder, entries) {
  const manifest = resolve(folder, 'package.json');
  const require = createRequire(manifest);
  const modules = entries.map((name) => [name, require(`stepwalk/${name}`)]);
  const command = resolve(folder, JSON.parse(readFileSync(manifest, 'utf8')).bin.stepwalk);
  return { main: require('stepwalk'), ...Object.fromEntries(modules), command };
}

/** Runs `compare` on many cases, and gives the share for which it returned true. */
export async function shareOf(numRuns, compare) {
  let count = 0;
  const property = fc.asyncProperty(fc.noBias(fc.noShrink(fc.integer())), async (seed) => {
    const cases = new Cases(seed);
    if (await compare(cases, cases.container())) count++;
  });
  await fc.assert(property, { numRuns });
  return count / numRuns;
}

/** What a call gives or throws, and what it leaves of the data. */
async function outcomeOf(call, build, data) {
  const copy = structuredClone(data);
  try {
    const result = await call(build, copy);
    return { result, isTheData: result === copy, data: copy };
  } catch (error) {
    const { name, code, offset, index, line, column } = error;
    const facts = { name, code, offset, index, line, column };
    return { error: { ...facts, class: error.constructor.name }, data: copy };
  }
}

/** Gives the released build's outcome. */
export async function compareCall(call, data, [released, today]) {
  const then = await outcomeOf(call, released, data);
  const now = await outcomeOf(call, today, data);
  // As text, so that the order of keys counts too.
  expect(inspect(now, IN_FULL), JSON.stringify(data)).toBe(inspect(then, IN_FULL));
  return then;
}

/** Runs a built command in a process of its own. */
export const asProcess =
  ({ command }) =>
  ({ args, input }, cwd) =>
    spawnSync(process.execPath, [command, ...args], {
      input,
      cwd,
      encoding: 'utf8',
      maxBuffer: 2 ** 28,
    });

function readerOf(input, chunkSize) {
  const bytes = Buffer.from(input);
  let done = 0;
  return (buffer) => {
    const length = bytes.copy(buffer, 0, done, Math.min(done + chunkSize, bytes.length));
    done += length;
    return length;
  };
}

/** Runs the source of a checkout's command in this process, which allows a hundred times more cases. */
export async function inProcess(folder) {
  const { stepwalk } = await import(resolve(folder, 'test/cli/run.ts'));
  return ({ args, input = '', chunkSize }, cwd) =>
    stepwalk(args, chunkSize ? readerOf(input, chunkSize) : input, { cwd });
}

/** What a run prints, and what it leaves in its files. */
async function resultOf(command, run, folder) {
  const files = Object.entries(run.files ?? {}).map(([name, content]) => [
    join(folder, name),
    content,
  ]);
  for (const [file, content] of files) writeFileSync(file, content);
  const { status, stdout, stderr } = await command(run, folder);
  return { status, stdout, stderr, files: files.map(([file]) => readFileSync(file, 'latin1')) };
}

/**
 * The status, the output and the files are held byte for byte. A message may be put better, so only
 * its presence is held. Gives whether the release did its job.
 */
export async function compareRun(run, [released, today], folder, nowRead) {
  const then = await resultOf(released, run, folder);
  if (nowRead?.test(then.stderr)) return false;
  const now = await resultOf(today, run, folder);
  const shown = () => `${inspect(run, { depth: null })}\nthen: ${then.stderr}\nnow: ${now.stderr}`;
  const held = ({ stderr, ...rest }) => ({
    ...rest,
    complains: stderr.replace(NEW_WARNINGS, '') !== '',
  });
  if (!isDeepStrictEqual(held(now), held(then))) expect(held(now), shown()).toEqual(held(then));
  return then.status < 2 && (then.stdout !== '' || run.args.includes('-i'));
}
