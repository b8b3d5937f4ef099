// The edit that the flags ask for.
import { planOfEdit } from '../../path/resolve.js';
import { InputError } from '../errors.js';
import type { Invocation } from '../invocation.js';
import type { CommandPath } from '../paths/command-path.js';
import { Where } from '../paths/where.js';
import { appending, removal, renaming, setting } from './changes.js';
import { dropping } from './dropping.js';
import type { Edit } from './editor.js';
import { isJsonPatch, merging } from './merging.js';
import { newValueOf } from './new-value.js';
import { doubtOf, type EditOptions, refusal } from './options.js';

/** Only the general route watches the memory that a long value takes on many lines. */
const LONGEST_IN_CELLS = 4096;

export async function editOf(
  run: Invocation,
  path: CommandPath,
  options: EditOptions,
): Promise<Edit> {
  const { steps, plain } = planOfEdit(path.compiled);
  const { rename: name } = options;
  const doubt = doubtOf(options, run.lastWords);
  if (options.delete && steps.length === 0) {
    const where = Where.of({ ...options, aggregates: undefined });
    if (where) return dropping(options, where, doubt);
    const advice = 'To drop records of JSON Lines, add --where CONDITION.';
    throw new InputError('the whole document cannot be deleted', undefined, advice);
  }
  if (options.delete) return { inCells: {}, change: (original) => removal(original, path) };
  if (name !== undefined)
    return {
      change: (original) => renaming(original, path, name),
      whyUnfit: (data) =>
        path.compiled.has(data)
          ? `${path} matches elements of an array, which have no key to rename`
          : undefined,
    };
  const value = await newValueOf(run, options);
  if (options.merge !== undefined) {
    if (isJsonPatch(value.data) && !options.force)
      throw refusal(
        'this is a JSON Patch, which --merge would store as an array in place of each match',
        undefined,
        'A merge patch has the shape of the data, as in {"db": {"port": 80}}.',
      );
    return { creates: Boolean(plain), change: merging(path, value, doubt) };
  }
  if ((options.append ?? options.appendText) !== undefined)
    return { creates: true, change: (original) => appending(original, path, value) };
  return {
    creates: true,
    ...(value.text.length <= LONGEST_IN_CELLS && { inCells: { json: value.text } }),
    change: (original) => setting(original, path, value),
  };
}
