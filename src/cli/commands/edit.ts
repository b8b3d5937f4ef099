// `--set`, `--delete` and the other edits: prints or saves each file with one edit, and every other byte as it was.
import { type Destination, InPlace, Printout } from '../edit/destinations.js';
import { Editor } from '../edit/editor.js';
import { editOf } from '../edit/edits.js';
import type { EditOptions } from '../edit/options.js';
import { piecesOf } from '../edit/pieces.js';
import { InputError } from '../errors.js';
import { nameOf } from '../input/files.js';
import type { Invocation } from '../invocation.js';
import { refuseDoubtfulEdit } from '../mistakes.js';
import type { CommandPath } from '../paths/command-path.js';

export async function runEdit(
  run: Invocation,
  path: CommandPath,
  inputs: () => readonly string[],
  options: EditOptions,
  typed: { readonly args: readonly string[]; readonly path: string },
): Promise<void> {
  refuseDoubtfulEdit(run.io, typed.path, options);
  const { args } = typed;
  const pathFollowsText = args.some(
    (arg, at) => /^--(set|append)-text$/.test(arg) && args[at + 2] === typed.path,
  );
  const files = inputs();
  if (options.inPlace && (files.length === 0 || files.includes('-')))
    throw new InputError('-i needs a file to write to, not standard input');
  const editor = new Editor(path, await editOf(run, path, options), {
    ...options,
    files,
    pathFollowsText,
  });
  const destination: Destination = options.inPlace ? new InPlace(run) : new Printout(run);
  try {
    for (const file of files.length > 0 ? files : ['-']) {
      destination.beginFile(file);
      for await (const piece of piecesOf(run, file, options))
        await destination.write(editor.edit(piece), piece);
      editor.endFile(nameOf(file));
      destination.endFile?.();
    }
    await destination.commit?.();
  } finally {
    destination.close?.();
  }
  const reason = editor.whyUnchanged();
  for (const warning of editor.warnings.values()) run.warn(warning);
  if (reason === undefined) return;
  run.status = 1;
  run.warn(`nothing was changed: ${reason}`);
}
