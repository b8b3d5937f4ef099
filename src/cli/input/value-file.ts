// `@FILE` in place of the JSON that a flag takes. No JSON starts with `@`, so the two cannot be confused.
import { MAX_WHOLE_FILE_BYTES } from '../../limits/command.js';
import { InputError } from '../errors.js';
import type { Invocation } from '../invocation.js';
import { commandLine } from '../shell.js';
import { contentOf, joined, nameOf } from './files.js';
import { DocumentReader, type InputOptions } from './reader.js';

export const namesFile = (given: string) => given.startsWith('@');

/** The bytes of a file that is to hold one JSON value. */
export class ValueFile {
  private constructor(
    private readonly flag: string,
    private readonly file: string,
    private readonly bytes: Buffer,
  ) {}

  /** `given` has its `@`. `textFlag` is the flag for someone who meant a string such as `@ada`. */
  static async read(run: Invocation, flag: string, given: string, textFlag?: string) {
    const file = given.slice(1);
    const advice = textFlag && `For a string, use ${textFlag}.`;
    if (file === '') throw new InputError(`${flag} needs a file's name after @`, undefined, advice);
    if (file !== '-' && !run.io.exists(file))
      throw new InputError(`no such file, which @ tells ${flag} to read`, file, advice);
    const content = await contentOf(run, file);
    const bytes = await joined(content, nameOf(file), `a file for ${flag}`, MAX_WHOLE_FILE_BYTES);
    if (file === '-') run.stdinTakenBy = flag;
    return new ValueFile(flag, file, bytes);
  }

  get name(): string {
    return nameOf(this.file);
  }

  parse({ strict, verbatim }: InputOptions): unknown {
    const { flag, name } = this;
    const reader = new DocumentReader(name, { strict, verbatim, cannotSkip: true });
    const [only, another] = reader.read(this.bytes, true);
    if (!only) throw new InputError(`the file is empty; ${flag} takes one JSON value`, name);
    if (!another) return only.value;
    const advice = `To make one array of them: ${commandLine('-s', '.', this.file)}`;
    throw new InputError(
      `${flag} takes one JSON value, and here is a second`,
      another.place,
      advice,
    );
  }
}
