#!/usr/bin/env node
// The `stepwalk` command: runs it, and turns the outcome into messages and an exit status.
import { runQuery, selectorOf } from './commands/query.js';
import { SUBCOMMANDS } from './help.js';
import { progress } from './output/progress.js';
import { ReaderGone, stderr, stdout, tell } from './output/stream.js';
import { isTerminal, STDIN } from './system.js';

/** A query with no options does without the parser of options, which is slow to load. */
async function run(args: readonly string[]): Promise<void> {
  const [path, ...files] = args;
  const isBareQuery =
    path !== undefined &&
    !Object.hasOwn(SUBCOMMANDS, path) &&
    !args.some((arg) => arg.startsWith('-')) &&
    (files.length > 0 || !isTerminal(STDIN));
  if (isBareQuery) return runQuery(selectorOf(path, files), files, {});
  return (await import('./program.js')).runProgram(args);
}

async function main(): Promise<void> {
  const failures: unknown[] = [];
  try {
    await run(process.argv.slice(2));
  } catch (error) {
    failures.push(error);
  }
  progress.clear();
  try {
    // Results come before the fault that ended them.
    stdout.flush();
  } catch (error) {
    failures.push(error);
  }
  for (const failure of failures) {
    if (failure instanceof ReaderGone) continue;
    tell(failure instanceof Error ? failure.message : String(failure));
    process.exitCode = 2;
  }
  stderr.flush();
}

void main();
