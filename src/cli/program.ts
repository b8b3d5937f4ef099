// The command line: subcommands, their arguments and their options.
import { Command, CommanderError, InvalidArgumentError, Option } from 'commander';
import type { CheckOptions } from './commands/check.js';
import { type ExtractOptions, runExtract } from './commands/extract.js';
import { KEY_CASES } from './commands/key-cases.js';
import { type QueryOptions, refuseSwappedArguments, runQuery } from './commands/query.js';
import { type ReshapeOptions, runFlatten, runUnflatten } from './commands/reshape.js';
import { InputError } from './errors.js';
import { ExactPath } from './exact-path.js';
import { EXAMPLES, OVERVIEW, SUBCOMMANDS } from './help.js';
import type { Invocation } from './invocation.js';
import { FORMATS } from './output/formats.js';

const HELP_WIDTH = 80;
const FILES = ['[FILE...]', 'JSON to read; none, or -, is standard input'] as const;
const STRICT = ['--strict', 'accept only RFC 9535 JSONPath'] as const;

const choice = (flags: string, description: string, choices: readonly string[]) =>
  new Option(flags, description).choices(choices);

function wholeNumber(text: string): number {
  if (!/^\d+$/.test(text)) throw new InvalidArgumentError('It must be a whole number.');
  return Number(text);
}

/** The files to read. With none and nothing piped in, it shows the help rather than wait for typing. */
function inputs(
  run: Invocation,
  command: Command,
  files: string[],
  problem = 'no input: name a file or pipe JSON in',
) {
  if (files.length > 0 || !run.io.stdinIsTerminal()) return files;
  command.outputHelp({ error: true });
  run.stderr.write('\n');
  throw new InputError(problem);
}

function withOutput(command: Command): Command {
  return command
    .addOption(choice('--format <format>', 'the shape of the output', Object.keys(FORMATS)))
    .option('--pretty', 'indent JSON');
}

function defineQuery(run: Invocation, command: Command): void {
  command
    .argument('<PATH>', "a path such as company.name, or a JSONPath query such as '$..id'")
    .argument(...FILES)
    .option('-r, --raw', 'print strings without quotes')
    .option('--first', 'stop at the first match')
    .option('--paths', 'print the path of each match with its value')
    .option(...STRICT);
  withOutput(command).action(async (path: string, files: string[], options: QueryOptions) => {
    const forgotPath = files.length === 0 && run.io.exists(path);
    const problem = forgotPath ? `a path comes before the file: stepwalk '$' ${path}` : undefined;
    refuseSwappedArguments(run.io, path, files);
    const exactPath = new ExactPath(path, options.strict);
    await runQuery(run, exactPath, inputs(run, command, files, problem), options);
  });
}

function defineReshape(run: Invocation, command: Command, reshape: typeof runFlatten): void {
  command
    .argument(...FILES)
    .option('--separator <text>', 'what stands between names (default: .)')
    .addOption(choice('--arrays <style>', 't[0], t.0 or t as a leaf', ['brackets', 'dots', 'keep']))
    .addOption(choice('--transform-key <case>', 'respell each name', Object.keys(KEY_CASES)))
    .addOption(choice('--on-conflict <rule>', 'when two keys collide', ['throw', 'first', 'last']));
  withOutput(command).action(async (files: string[], options: ReshapeOptions) => {
    await reshape(run, inputs(run, command, files), options);
  });
}

function defineExtract(run: Invocation, command: Command, args: readonly string[]): void {
  command
    .usage('[options] NAME=PATH... [-- FILE...]')
    .argument('<NAME=PATH...>', 'a column, and the path of its value in each record')
    .option('--each <path>', 'a row for each match of this path, not for each document')
    .option('--first', 'stop at the first row with a match')
    .option(...STRICT);
  withOutput(command).action(async (operands: string[], options: ExtractOptions) => {
    // Commander drops the `--`.
    const files = args.includes('--') ? args.slice(args.indexOf('--') + 1) : [];
    const columns = operands.slice(0, operands.length - files.length);
    if (columns.length === 0) throw new InputError('extract needs a NAME=PATH before --');
    await runExtract(run, columns, () => inputs(run, command, files), options);
  });
}

function defineCheck(run: Invocation, command: Command): void {
  command
    .argument('<EXPECTED.csv>', 'a table of paths and expected values')
    .argument(...FILES)
    .option(...STRICT);
  withOutput(command).action(async (table: string, files: string[], options: CheckOptions) => {
    if (table === '-' && (files.length === 0 || files.includes('-')))
      throw new InputError('standard input cannot hold both the expectations and the data');
    const { runCheck } = await import('./commands/check.js');
    await runCheck(run, table, () => inputs(run, command, files), options);
  });
}

/** `--pretty flatten` means `flatten --pretty`, and not the key `flatten`. */
function subcommandFirst(program: Command, args: readonly string[]): readonly string[] {
  const options = program.commands.flatMap((command) => command.options);
  const takesValue = (arg?: string) =>
    options.some(({ long, required }) => required && long === arg);
  const at = args.findIndex((arg, at) => !/^--?[^-]/.test(arg) && !takesValue(args[at - 1]));
  const named = program.commands.find((command) => command.name() === args[at]);
  return named ? [named.name(), ...args.toSpliced(at, 1)] : args;
}

function programFor(run: Invocation, args: readonly string[]): Command {
  const program: Command = new Command('stepwalk')
    .description('Query, flatten, tabulate and check JSON.')
    .usage('[query] [options] PATH [FILE...]\n       stepwalk COMMAND [options] ...')
    .version(run.io.version)
    .helpCommand(false)
    .enablePositionalOptions()
    .exitOverride()
    .showHelpAfterError('Add --help for the options and examples.')
    .configureOutput({
      writeOut: (text) => run.stdout.write(text),
      writeErr: (text) => run.stderr.write(text),
      getOutHelpWidth: () => run.io.stdout.columns() ?? HELP_WIDTH,
      getErrHelpWidth: () => run.io.stderr.columns() ?? HELP_WIDTH,
      outputError: (text) => run.tell(text.replace(/^error: /, '').trimEnd()),
    })
    .addHelpText('after', OVERVIEW);
  const subcommand = (name: keyof typeof SUBCOMMANDS) =>
    program.command(name).description(SUBCOMMANDS[name]).addHelpText('after', EXAMPLES[name]);

  defineQuery(run, program);
  defineQuery(run, subcommand('query'));
  const flatten = subcommand('flatten')
    .option('--depth <levels>', 'leave what is deeper nested', wholeNumber)
    .addOption(choice('--keys <kind>', 'whole paths or last names', ['path', 'leaf']));
  defineReshape(run, flatten, runFlatten);
  defineReshape(run, subcommand('unflatten'), runUnflatten);
  defineExtract(run, subcommand('extract'), args);
  defineCheck(run, subcommand('check'));
  return program;
}

export async function runProgram(run: Invocation, args: readonly string[]): Promise<void> {
  const program = programFor(run, args);
  try {
    if (args.length === 0) program.help({ error: true });
    await program.parseAsync(subcommandFirst(program, args), { from: 'user' });
  } catch (error) {
    if (!(error instanceof CommanderError)) throw error;
    // Commander has already written its help, version or complaint.
    if (error.exitCode !== 0) run.status = 2;
  }
}
