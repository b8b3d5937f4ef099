// The command line: subcommands, their arguments and their options.
import { Command, CommanderError, Option } from 'commander';
import type { CheckOptions } from './commands/check.js';
import { runExtract } from './commands/extract.js';
import { runGroups } from './commands/group.js';
import { KEY_CASES } from './commands/key-cases.js';
import { type QueryOptions, runQuery } from './commands/query.js';
import type { RecordOptions } from './commands/records.js';
import { type ReshapeOptions, runFlatten, runUnflatten } from './commands/reshape.js';
import { runShape } from './commands/shape.js';
import { asksForEdit, withEditFlags } from './edit/flags.js';
import type { EditOptions } from './edit/options.js';
import { InputError } from './errors.js';
import {
  choice,
  readBoundFiles,
  type SharedFlags,
  settle,
  wholeNumber,
  withFilenames,
  withSharedFlags,
  withTableFlags,
} from './flags.js';
import { EXAMPLES, fitHelp, OVERVIEW, SUBCOMMANDS } from './help.js';
import type { Invocation } from './invocation.js';
import {
  refuseFileAsPath,
  refuseFilesAsColumns,
  refuseSwappedArguments,
  startsWithFile,
} from './mistakes.js';
import { withOrderFlags } from './order/flags.js';
import type { Stream } from './output/stream.js';
import { readPath } from './paths/read-path.js';
import { commandLine } from './shell.js';

const HELP_WIDTH = 80;
const FILES = ['[FILE...]', 'JSON to read; none, or -, is standard input'] as const;

type QueryFlags = SharedFlags &
  QueryOptions &
  EditOptions & { readonly shape?: boolean; readonly playground?: boolean };

/** The files to read. With none and nothing piped in, it shows the help rather than wait for typing. */
function inputs(run: Invocation, command: Command, files: string[]) {
  if (files.length > 0 || !run.io.stdinIsTerminal()) return files;
  command.outputHelp({ error: true });
  run.stderr.write('\n');
  throw new InputError('no input: name a file or pipe JSON in');
}

async function query(
  run: Invocation,
  command: Command,
  args: readonly string[],
  flags: QueryFlags,
) {
  const operands = command.args;
  if (flags.playground) return openPlayground(run);
  const options = settle(run, flags, { usualFormat: flags.shape ? 'table' : 'jsonl' });
  // The shape of a whole file needs no path.
  const isPathless = flags.shape && startsWithFile(run, operands);
  const [text, ...files] = isPathless ? ['$', ...operands] : operands;
  if (text === undefined) command.error("error: missing required argument 'PATH'");
  refuseFileAsPath(run.io, text, files);
  refuseSwappedArguments(run.io, text, files);
  const path = readPath(text, options);
  if (asksForEdit(flags)) {
    const { runEdit } = await import('./commands/edit.js');
    const typed = { args, path: text };
    return runEdit(run, path, () => inputs(run, command, files), options, typed);
  }
  return (flags.shape ? runShape : runQuery)(run, path, inputs(run, command, files), options);
}

function defineQuery(run: Invocation, command: Command, args: readonly string[]): void {
  command
    .argument('[PATH]', "a path such as company.name, or a JSONPath query such as '$..id'")
    .argument(...FILES)
    .option('-r, --raw', 'print strings without quotes')
    .addOption(new Option('--raw-output').hideHelp())
    .option('--first', 'stop at the first match')
    .option('--paths', 'print the path of each match with its value')
    .addOption(
      new Option('--shape', 'summarise the paths, types and examples in the matches').conflicts([
        'paths',
        'withFilename',
      ]),
    );
  withEditFlags(withOrderFlags(withFilenames(withSharedFlags(command)))).action(
    (_path, _files, flags: QueryFlags) => query(run, command, args, flags),
  );
}

function defineReshape(run: Invocation, command: Command, reshape: typeof runFlatten): void {
  command
    .argument(...FILES)
    .option('--separator <text>', 'what stands between names (default: .)')
    .addOption(choice('--arrays <style>', 't[0], t.0 or t as a leaf', ['brackets', 'dots', 'keep']))
    .addOption(choice('--transform-key <case>', 'respell each name', Object.keys(KEY_CASES)))
    .addOption(choice('--on-conflict <rule>', 'when two keys collide', ['throw', 'first', 'last']));
  withFilenames(withSharedFlags(command)).action(async (files: string[], flags: ReshapeOptions) => {
    const options = settle(run, flags, { readsTables: reshape === runUnflatten });
    await reshape(run, inputs(run, command, files), options);
  });
}

function defineExtract(run: Invocation, command: Command, args: readonly string[]): void {
  command
    .usage('[options] NAME=PATH... [-- FILE...]')
    .argument('[NAME=PATH...]', 'a column, and the path of its value in each record')
    .option('--each <path>', 'a row for each match of this path, not for each document')
    .option('--keep-empty', 'with --each, also a row for each parent that has none')
    .addOption(
      new Option(
        '--group-by <name=path>',
        'a row for each value; the columns then start at its list',
      )
        .argParser((column, earlier: string[] = []) => [...earlier, column])
        .conflicts('withFilename'),
    )
    .option('--first', 'stop at the first row with a match');
  withOrderFlags(withFilenames(withSharedFlags(command))).action(
    async (operands: string[], flags: RecordOptions & { readonly groupBy?: string[] }) => {
      const { groupBy } = flags;
      if (operands.length === 0 && !groupBy)
        command.error("error: missing required argument 'NAME=PATH'");
      // Commander drops the `--`.
      const files = args.includes('--') ? args.slice(args.indexOf('--') + 1) : [];
      const columns = operands.slice(0, operands.length - files.length);
      if (columns.length === 0 && !groupBy)
        throw new InputError('extract needs a NAME=PATH before --');
      refuseFilesAsColumns(run.io, args, [...(groupBy ?? []), ...columns]);
      const [read, options] = [() => inputs(run, command, files), settle(run, flags)];
      if (groupBy) await runGroups(run, columns, read, { ...options, groupBy });
      else await runExtract(run, columns, read, options);
    },
  );
}

function defineCheck(run: Invocation, command: Command): void {
  command.argument('<EXPECTED.csv>', 'a table of paths and expected values').argument(...FILES);
  withSharedFlags(command).action(async (table: string, files: string[], flags: CheckOptions) => {
    if (table === '-' && (files.length === 0 || files.includes('-')))
      throw new InputError('standard input cannot hold both the expectations and the data');
    const { runCheck } = await import('./commands/check.js');
    await runCheck(run, table, () => inputs(run, command, files), settle(run, flags));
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
  const widthOf = (stream: Stream) => stream.columns() ?? HELP_WIDTH;
  const program: Command = new Command('stepwalk')
    .description('Query, flatten, tabulate and check JSON.')
    .usage('[query] [options] PATH [FILE...]\n       stepwalk COMMAND [options] ...')
    .version(run.io.version)
    .option('--playground', 'open a page for trying paths in the browser')
    .helpCommand(false)
    .configureHelp({ subcommandTerm: (command) => command.name() })
    .enablePositionalOptions()
    .exitOverride()
    .hook('preAction', (_program, command) => readBoundFiles(run, command))
    .showHelpAfterError('Add --help for the options and examples.')
    .configureOutput({
      writeOut: (text) => run.stdout.write(fitHelp(text, widthOf(run.stdout))),
      writeErr: (text) => run.stderr.write(fitHelp(text, widthOf(run.stderr))),
      getOutHelpWidth: () => Infinity,
      getErrHelpWidth: () => Infinity,
      outputError: (text) => run.tell(text.replace(/^error: /, '').trimEnd()),
    })
    .addHelpText('after', OVERVIEW);
  const subcommand = (name: keyof typeof SUBCOMMANDS) =>
    program.command(name).description(SUBCOMMANDS[name]).addHelpText('after', EXAMPLES[name]);

  defineQuery(run, program, args);
  defineQuery(run, subcommand('query').usage('[options] PATH [FILE...]'), args);
  const flatten = subcommand('flatten')
    .option('--depth <levels>', 'leave what is deeper nested', wholeNumber)
    .addOption(choice('--keys <kind>', 'whole paths or last names', ['path', 'leaf']))
    .option('--no-quote', "write a.+1, and not a['+1']");
  defineReshape(run, flatten, runFlatten);
  defineReshape(run, withTableFlags(subcommand('unflatten')), runUnflatten);
  defineExtract(run, subcommand('extract'), args);
  defineCheck(run, subcommand('check'));
  return program;
}

/** `help` is a key like any other, unless what follows shows that it cannot be one. */
function asksForHelp({ io }: Invocation, [first, topic, ...rest]: readonly string[]): boolean {
  if (first !== 'help' || rest.length > 0) return false;
  return topic === undefined
    ? io.stdinIsTerminal()
    : Object.hasOwn(SUBCOMMANDS, topic) && !io.exists(topic);
}

function openPlayground({ io, stdout }: Invocation): void {
  if (!io.exists(io.playground))
    throw new InputError('this build has no playground', io.playground);
  stdout.write(`${io.playground}\n`);
  io.browse(io.playground);
}

export async function runProgram(run: Invocation, given: readonly string[]): Promise<void> {
  const args = asksForHelp(run, given) ? [...given.slice(1), '--help'] : given;
  const program = programFor(run, args);
  try {
    if (args.length === 0) program.help({ error: true });
    await program.parseAsync(subcommandFirst(program, args), { from: 'user' });
  } catch (error) {
    if (!(error instanceof CommanderError)) throw error;
    // Commander has already written its help, version or complaint.
    if (error.exitCode !== 0) run.status = 2;
  }
  if (args !== given) run.warn(`that is the help of ${commandLine(...args)}`);
}
