// The value that an edit writes, from its flag or from the file that the flag names.
// The file is read as any input is, and holds one value, with no NaN or Infinity. Text is never a
// file: `--set-text @ada` stores "@ada".
import { isNotFinite } from '../../json/exact-numbers.js';
import { InputError } from '../errors.js';
import { documentIn } from '../input/reader.js';
import { namesFile, ValueFile } from '../input/value-file.js';
import type { Invocation } from '../invocation.js';
import { someNumber } from '../json/values.js';
import { jsonText } from '../json/write.js';
import { commandLine } from '../shell.js';
import { type EditOptions, editFlagOf } from './options.js';

export class NewValue {
  #text: string | undefined;

  constructor(
    /** With its own order of keys and spelling of numbers. */
    readonly verbatim: unknown,
    /** As a document's data holds it. */
    readonly data: unknown,
  ) {}

  /** As compact JSON. */
  get text(): string {
    this.#text ??= jsonText(this.verbatim);
    return this.#text;
  }
}

/**
 * Stands for a new value in the library's copy of a document. It is a function because no parsed value is
 * one, and the library neither looks inside it nor finds it equal to anything else.
 */
export type Mark = () => NewValue;

export const markOf =
  (value: NewValue): Mark =>
  () =>
    value;
export const isMark = (value: unknown): value is Mark => typeof value === 'function';

/** For any edit but --delete and --rename. */
export async function newValueOf(run: Invocation, options: EditOptions): Promise<NewValue> {
  const text = options.setText ?? options.appendText;
  if (text !== undefined) return new NewValue(text, text);
  const [flag, given = ''] = editFlagOf(options);
  const textFlag = flag === '--merge' ? undefined : `${flag}-text`;
  if (namesFile(given)) {
    const file = await ValueFile.read(run, flag, given, textFlag);
    const { strict } = options;
    const data = file.parse({ strict });
    if (!someNumber(data, isNotFinite))
      return new NewValue(file.parse({ strict, verbatim: true }), data);
    throw new InputError(`JSON has no NaN or Infinity, so ${flag} cannot write this`, file.name);
  }
  const [verbatim, usual] = [true, false].map((verbatim) =>
    documentIn(given, { strict: true, verbatim }),
  );
  if (verbatim && usual) return new NewValue(verbatim.value, usual.value);
  const problem = `${flag} takes one JSON value`;
  if (run.io.exists(given) && !run.io.exists(`${given}/`))
    throw new InputError(
      `${problem}; for the one in that file, write ${commandLine('PATH', flag, `@${given}`)}`,
      undefined,
      textFlag && `For a string, use ${textFlag}.`,
    );
  if (!textFlag) throw new InputError(`${problem}, such as '{"port": 80}', or @FILE`);
  throw new InputError(`${problem}; for a string, write ${commandLine('PATH', textFlag, given)}`);
}
