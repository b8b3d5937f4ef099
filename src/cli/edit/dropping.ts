// `. --delete --where`: drops the documents that pass, which are the records of JSON Lines.
import type { Edit } from './editor.js';
import { type EditOptions, refusal } from './options.js';
import { Splicer } from './splices.js';

/** It refuses to empty a file where that looks like a mistake. */
export function dropping({ force, inPlace }: EditOptions): Edit {
  let droppedInFile = 0;
  let lastHadLines = false;
  return {
    dropsDocuments: true,
    inCells: {},
    change({ outline, root }) {
      droppedInFile++;
      lastHadLines = /[\r\n]/.test(outline.text.slice(outline.startOf(root), outline.endOf(root)));
      return { splices: [new Splicer(outline, root).removeDocument()], result: undefined };
    },
    endFile({ name, parsed, absentName }) {
      const isEmptied = parsed > 0 && droppedInFile === parsed;
      droppedInFile = 0;
      if (!isEmptied || force) return;
      // A file of one line may be a short log.
      if (parsed === 1 && lastHadLines)
        throw refusal(
          'this is one document and not JSON Lines, so dropping it would leave the file empty',
          name,
          "To delete elements of a list, use a filter, as in 'items[?@.done == true]' --delete.",
        );
      if (inPlace && absentName)
        throw refusal(
          `no record has ${absentName}, so all pass --where and the file would be left empty`,
          name,
          'To see the names that the records have, use --shape.',
        );
    },
  };
}
