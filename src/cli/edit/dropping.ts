// `. --delete --where`: drops the documents that pass, which are the records of JSON Lines.
import type { Expression, SingularQuery } from '../../../grammar/steps.js';
import { readPlain } from '../../model/children.js';
import { printExpression } from '../../path/print.js';
import type { Where } from '../paths/where.js';
import type { Edit } from './editor.js';
import { type Doubt, type EditOptions, refusal } from './options.js';
import { Splicer } from './splices.js';

/** The names that stand alone in a condition, as `@.done` does. A record passes if it has one, even as `false`. */
function existenceTestsIn(condition: Expression): SingularQuery[] {
  if (condition.kind === 'singular') return [condition];
  const joins = condition.kind === 'and' || condition.kind === 'or';
  return joins ? condition.operands.flatMap(existenceTestsIn) : [];
}

/** It refuses to empty a file where that looks like a mistake. */
export function dropping({ force, inPlace }: EditOptions, where: Where, doubt: Doubt): Edit {
  const existenceTests = force ? [] : existenceTestsIn(where.condition);
  let droppedInFile = 0;
  let lastHadLines = false;
  return {
    dropsDocuments: true,
    ...(existenceTests.length === 0 && { inCells: {} }),
    change({ outline, root, data }) {
      const isFalse = existenceTests.find(({ steps }) => readPlain(data, steps) === false);
      const name = isFalse && printExpression(isFalse);
      if (name)
        doubt(
          `${name} only tests that the name exists, so a record in which it is false is dropped too`,
          `Write ${name} == true, or truthy(${name}).`,
        );
      droppedInFile++;
      lastHadLines = /[\r\n]/.test(outline.text.slice(outline.startOf(root), outline.endOf(root)));
      return { splices: [new Splicer(outline, root).removeDocument()], result: undefined };
    },
    endFile({ name, parsed, absentName }) {
      const isEmptied = parsed > 0 && droppedInFile === parsed;
      droppedInFile = 0;
      if (!isEmptied || force) return;
      // A file of one line may be a short log, unless its name says otherwise.
      if (parsed === 1 && (lastHadLines || (inPlace && /\.jsonc?$/i.test(name))))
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
