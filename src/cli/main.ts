// The `stepwalk` command: runs it, and turns the outcome into messages and an exit status.
import { refuseSwappedArguments, runQuery } from './commands/query.js';
import { ExactPath } from './exact-path.js';
import { SUBCOMMANDS } from './help.js';
import { type ExitStatus, Invocation } from './invocation.js';
import type { Io } from './io.js';
import { ReaderGone } from './output/stream.js';

/** A query with no options does without the parser of options, which is slow to load. */
async function dispatch(run: Invocation, args: readonly string[]): Promise<void> {
  const [path, ...files] = args;
  const isBareQuery =
    path !== undefined &&
    !Object.hasOwn(SUBCOMMANDS, path) &&
    !args.some((arg) => arg.startsWith('-')) &&
    (files.length > 0 || !run.io.stdinIsTerminal());
  if (!isBareQuery) return (await import('./program.js')).runProgram(run, args);
  refuseSwappedArguments(run.io, path, files);
  return runQuery(run, new ExactPath(path), files, {});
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
  for (const failure of failures) {
    if (failure instanceof ReaderGone) continue;
    run.tell(failure instanceof Error ? failure.message : String(failure));
    run.status = 2;
  }
  run.stderr.flush();
  return run.status;
}
