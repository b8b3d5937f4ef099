// The flags that several subcommands share, and the checks on how they combine.

import { type Command, InvalidArgumentError, Option } from 'commander';
import { unwrapped } from '../model/decimal.js';
import { InputError } from './errors.js';
import { documentIn, type InputOptions } from './input/reader.js';
import { namesFile, ValueFile } from './input/value-file.js';
import type { Invocation } from './invocation.js';
import { FORMATS, type OutputOptions } from './output/formats.js';
import type { WhereOptions } from './paths/where.js';

type Binding = [name: string, value: unknown];

/** As Commander gives them. */
export interface SharedFlags extends OutputOptions, InputOptions, WhereOptions {
  readonly arg?: readonly Binding[];
  readonly argjson?: readonly Binding[];
  readonly color?: boolean;
  readonly compactOutput?: boolean;
  readonly rawOutput?: boolean;
}

export const choice = (flags: string, description: string, choices: readonly string[]) =>
  new Option(flags, description).choices(choices);

function binding(read: (text: string) => unknown) {
  return (given: string, earlier: readonly Binding[] = []): Binding[] => {
    const [, name, text] = /^([a-zA-Z_]\w*)=(.*)$/s.exec(given) ?? [];
    if (name === undefined || text === undefined)
      throw new InvalidArgumentError('It must be one word: a name, = and the value, as in id=7.');
    return [...earlier, [name, read(text)]];
  };
}

const both = (condition: string, earlier?: string) =>
  earlier === undefined ? condition : `(${earlier}) && (${condition})`;

/** Stands for the value of `--argjson name=@FILE`, since Commander's parsers cannot wait for a file. */
class Unread {
  constructor(readonly given: string) {}
}

/** Puts the values in their place. It is to run before any subcommand does. */
export async function readBoundFiles(run: Invocation, command: Command): Promise<void> {
  const { argjson = [], strict } = command.opts<SharedFlags>();
  for (const binding of argjson) {
    if (!(binding[1] instanceof Unread)) continue;
    const file = await ValueFile.read(run, '--argjson', binding[1].given, '--arg');
    binding[1] = unwrapped(file.parse({ strict }));
  }
}

function jsonValue(text: string): unknown {
  if (namesFile(text)) return new Unread(text);
  const document = documentIn(text, { strict: true });
  if (document) return unwrapped(document.value);
  throw new InvalidArgumentError('The value must be JSON or @FILE. For a string, use --arg.');
}

export function wholeNumber(text: string): number {
  if (!/^\d+$/.test(text)) throw new InvalidArgumentError('It must be a whole number.');
  return Number(text);
}

function delimiter(text: string): string {
  if (text === '\\t' || text === 'tab') return '\t';
  // Any other character could be part of a number or a quote, or start a formula.
  if (/^[^"'\r\n\p{L}\p{N}.+=@-]$/u.test(text)) return text;
  throw new InvalidArgumentError("It must be one sign, such as ';' or '|', or the word tab.");
}

export function withSharedFlags(command: Command): Command {
  return command
    .optionsGroup('Input:')
    .option('--where <condition>', "keep only the documents that pass, as in '@.id == 7'", both)
    .option('-s, --slurp', 'read all documents as one array')
    .option('--arg <name=text>', 'give $name a string', binding(String))
    .option('--argjson <name=json>', 'give $name any value, or that of @FILE', binding(jsonValue))
    .option('--skip-invalid', 'pass over lines that are not JSON')
    .option('--strict', 'accept only standard JSON and RFC 9535 JSONPath')
    .optionsGroup('Output:')
    .addOption(choice('--format <format>', 'the shape of the output', Object.keys(FORMATS)))
    .option('--pretty', 'indent JSON')
    .addOption(new Option('-c, --compact-output').hideHelp())
    .option('--verbatim', "keep the file's order of keys and spelling of numbers")
    .option('--color', 'colour the output, also in a pipe')
    .option('--no-color', 'do not colour it')
    .option('--no-header', 'leave out the header of csv, tsv or a table')
    .option('--delimiter <sign>', 'what divides the cells of csv (default: ,)', delimiter)
    .option('--bom', 'start csv or tsv with the mark that Excel needs')
    .option('--no-escape', "put no ' before text that looks like a formula");
}

/** What settles a table that can be read in two ways. */
export const withTableFlags = (command: Command) =>
  command
    .addOption(
      choice('--tsv-style <style>', 'read TSV with escapes or quotes', ['escaped', 'quoted']),
    )
    .addOption(choice('--decimal-mark <mark>', "read a table's 1.5 or 1,5", ['point', 'comma']));

export const withFilenames = (command: Command) =>
  command.option('--with-filename', 'name the file of each result');

/** A flag that would be ignored is refused. `usualFormat` is the one that applies without --format. */
function checkOutput(flags: SharedFlags, usualFormat: string, readsTables: boolean): void {
  const { format = usualFormat } = flags;
  const needs = (isGiven: unknown, flag: string, formats: string) => {
    if (isGiven && !formats.split(/\W+/).includes(format))
      throw new InputError(`${flag} needs --format ${formats}`);
  };
  needs(flags.header === false, '--no-header', 'csv, tsv or table');
  needs(flags.delimiter && !readsTables, '--delimiter', 'csv');
  needs(flags.bom, '--bom', 'csv or tsv');
  needs(flags.escape === false, '--no-escape', 'csv or tsv');
  if (flags.withFilename && flags.slurp)
    throw new InputError('--slurp joins the files, so --with-filename has none to name');
}

/** The options that the flags come to. It also sets the colours. */
export function settle<Flags extends SharedFlags>(
  run: Invocation,
  flags: Flags,
  { usualFormat = 'jsonl', readsTables = false } = {},
): Flags {
  checkOutput(flags, usualFormat, readsTables);
  if (flags.color !== undefined) run.stdout.coloured = flags.color;
  if (flags.color === false) run.stderr.coloured = false;
  const bindings = [...(flags.arg ?? []), ...(flags.argjson ?? [])];
  const [repeated] =
    bindings.find(([name], at) => bindings.findIndex(([other]) => other === name) < at) ?? [];
  if (repeated) throw new InputError(`$${repeated} is given two values`);
  return {
    ...flags,
    values: bindings.length > 0 ? Object.fromEntries(bindings) : undefined,
    aggregates: run.aggregates,
    pretty: flags.pretty && !flags.compactOutput,
    raw: flags.raw || flags.rawOutput,
  };
}
