// The flags that ask for an edit, and the checks on them that need no data.
import { type Command, InvalidArgumentError, Option } from 'commander';
import { InputError } from '../errors.js';
import { ORDER_FLAGS } from '../order/flags.js';

/** Commander's names for the flags, of which one run takes one. */
export const EDITS = [
  'set',
  'setText',
  'append',
  'appendText',
  'merge',
  'rename',
  'delete',
] as const;
/** An edit prints the file as it is written, so it takes no flag about reading or printing matches. */
const NOT_FOR_EDITS =
  'raw rawOutput first paths shape slurp skipInvalid format pretty compactOutput withFilename';

function edit(flags: string, description: string): Option {
  const option = new Option(flags, description);
  if (option.required) {
    option.argParser((value, earlier) => {
      if (earlier === undefined) return value;
      throw new InvalidArgumentError('One run makes one edit.');
    });
  }
  const others = EDITS.filter((name) => name !== option.attributeName());
  return option.conflicts([...others, ...ORDER_FLAGS, ...NOT_FOR_EDITS.split(' ')]);
}

export const withEditFlags = (command: Command) =>
  command
    .optionsGroup('Editing:')
    .addOption(
      edit('--set <json>', 'print the file with this value, or that of @FILE, at the path'),
    )
    .addOption(edit('--set-text <text>', 'the same for a string'))
    .addOption(edit('--append <json>', 'add this value to the array at the path'))
    .addOption(edit('--append-text <text>', 'the same for a string'))
    .addOption(edit('--merge <json>', 'merge this object into each match; null removes a key'))
    .addOption(edit('--rename <name>', 'give each match this key'))
    .addOption(edit('--delete', 'print the file without the matches'))
    .option('-i, --in-place', 'write the edit back to the file')
    .option('--force', 'make an edit that is refused as a likely mistake');

/** Whether the flags ask for an edit. Without one, a flag that only goes with an edit is refused. */
export function asksForEdit(
  flags: Partial<Record<(typeof EDITS)[number] | 'inPlace' | 'force', unknown>>,
): boolean {
  if (EDITS.some((name) => flags[name] !== undefined)) return true;
  if (flags.inPlace || flags.force)
    throw new InputError(
      `${flags.inPlace ? '-i' : '--force'} needs --set, --append, --merge, --rename or --delete`,
    );
  return false;
}
