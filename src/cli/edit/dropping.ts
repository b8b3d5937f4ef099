// `. --delete --where`: drops the documents that pass, which are the records of JSON Lines.
import type { Edit } from './editor.js';
import { type EditOptions, refusal } from './options.js';
import { Splicer } from './splices.js';

export function dropping({ force }: EditOptions): Edit {
  /** Whether the last document that was dropped had several lines. */
  let hadLines = false;
  return {
    dropsDocuments: true,
    inCells: {},
    change({ outline, root }) {
      hadLines = /[\r\n]/.test(outline.text.slice(outline.startOf(root), outline.endOf(root)));
      return { splices: [new Splicer(outline, root).removeDocument()], result: undefined };
    },
    endFile(name, hasOneDocument) {
      // A file of one line may be a short log, and is emptied.
      if (hasOneDocument && hadLines && !force)
        throw refusal(
          'this is one document and not JSON Lines, so dropping it would leave the file empty',
          name,
          "To delete elements of a list, use a filter, as in 'items[?@.done == true]' --delete.",
        );
      hadLines = false;
    },
  };
}
