// `--set`, `--set-text` and `--delete`: prints or saves each file with one edit, and every other byte as it was.
import { type Destination, InPlace, Printout } from '../edit/destinations.js';
import { Editor } from '../edit/editor.js';
import type { EditOptions } from '../edit/options.js';
import { piecesOf } from '../edit/pieces.js';
import { InputError } from '../errors.js';
import type { Invocation } from '../invocation.js';
import type { CommandPath } from '../paths/command-path.js';

export async function runEdit(
  run: Invocation,
  path: CommandPath,
  files: readonly string[],
  options: EditOptions,
): Promise<void> {
  if (options.inPlace && (files.length === 0 || files.includes('-')))
    throw new InputError('-i needs a file to write to, not standard input');
  const editor = new Editor(path, { ...options, files });
  const destination: Destination = options.inPlace ? new InPlace(run) : new Printout(run);
  try {
    for (const file of files.length > 0 ? files : ['-']) {
      destination.beginFile(file);
      for await (const piece of piecesOf(run, file, options))
        await destination.write(editor.edit(piece), piece);
      editor.endFile();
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
