// The `stepwalk` command: runs it, and turns the outcome into messages and an exit status.
import { runQuery } from './commands/query.js';
import { SUBCOMMANDS } from './help.js';
import { type ExitStatus, Invocation } from './invocation.js';
import type { Io } from './io.js';
import { misspeltSubcommand, refuseSwappedArguments } from './mistakes.js';
import { ReaderGone } from './output/stream.js';
import { readPath } from './paths/read-path.js';
import { messageOf } from './wording.js';

/** A query with no options does without the parser of options, which is slow to load. */
async function dispatch(run: Invocation, args: readonly string[]): Promise<void> {
  const [path, ...files] = args;
  const isBareQuery =
    path !== undefined &&
    !Object.hasOwn(SUBCOMMANDS, path) &&
    path !== 'help' &&
    !args.some((arg) => arg.startsWith('-')) &&
    (files.length > 0 || !run.io.stdinIsTerminal());
  if (!isBareQuery) return (await import('./program.js')).runProgram(run, args);
  refuseSwappedArguments(run.io, path, files);
  return runQuery(run, readPath(path, { aggregates: run.aggregates }), files, {});
}

export async function main(args: readonly string[], io: Io): Promise<ExitStatus> {
  const run = new Invocation(io);
  const failures: unknown[] = [];
  try {
    await dispatch(run, args);
  } catch (error) {
    failures.push(error);
  }
  run.progress.clear();
  try {
    // Results come before the fault that ended them.
    run.stdout.flush();
  } catch (error) {
    failures.push(error);
  }
  for (const warning of [...run.lastWords, ...run.aggregates.warnings()]) run.tell(warning);
  for (const failure of failures) {
    if (failure instanceof ReaderGone) continue;
    run.tell(messageOf(failure));
    run.status = 2;
  }
  if (run.stdout.hasLostNumbers)
    run.tell('JSON has no NaN or Infinity, so null was written in their place');
  const guess = run.status > 0 && misspeltSubcommand(args);
  if (guess) run.tell(guess);
  run.stderr.flush();
  return run.status;
}
