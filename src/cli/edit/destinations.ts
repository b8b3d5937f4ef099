// Where edited text goes: to standard output, or with -i back into the files, all of them or none.
import type { Encoding } from '../../json/encoding.js';
import { fileError, InputError } from '../errors.js';
import { readsOf } from '../input/files.js';
import type { Invocation } from '../invocation.js';
import type { Draft } from '../io.js';
import { terminalLine } from '../terminal-text.js';
import { fromUtf8, LINE_FEED, type Piece } from './pieces.js';

/** The calls come in this order, the first three for each file. `close` comes also after a fault. */
export interface Destination {
  beginFile(file: string): void;
  /** `edited` is UTF-8, and is the piece's own buffer if nothing changed. */
  write(edited: Buffer, piece: Piece): void | Promise<void>;
  endFile?(): void;
  commit?(): Promise<void>;
  close?(): void;
}

/** Several files become one text, in the encoding of the first, and each starts on a new line. */
export class Printout implements Destination {
  #encoding: Encoding | undefined;
  #endsLine = true;
  #startsLaterFile = false;

  constructor(private readonly run: Invocation) {}

  beginFile(): void {
    this.#startsLaterFile = this.#encoding !== undefined;
  }

  write(edited: Buffer, { encoding }: Piece): void {
    const { stdout } = this.run;
    const bytes = this.#startsLaterFile
      ? Buffer.from(edited.toString().replace(/^\ufeff?/, this.#endsLine ? '' : '\n'))
      : edited;
    this.#startsLaterFile = false;
    this.#encoding ??= encoding;
    if (bytes.length > 0) this.#endsLine = bytes.at(-1) === LINE_FEED;
    if (stdout.terminal) stdout.writeText(bytes.toString().replace(/^\ufeff|\r(?=\n)/g, ''));
    else stdout.writeBytes(fromUtf8(bytes, this.#encoding));
  }
}

/** Lets the process hear of a signal such as Ctrl-C, which removes the drafts and ends it. */
const heedSignals = () => new Promise((resolve) => setImmediate(resolve));

/** A file gets a draft at its first change, and no draft is renamed until all are finished. */
export class InPlace implements Destination {
  readonly #drafts: { readonly file: string; readonly draft: Draft }[] = [];
  #file = '';
  #draft: Draft | undefined;
  /** How many bytes of the file came before its first change. */
  #unchanged = 0;

  constructor(private readonly run: Invocation) {}

  beginFile(file: string): void {
    [this.#file, this.#draft, this.#unchanged] = [file, undefined, 0];
  }

  async write(edited: Buffer, piece: Piece): Promise<void> {
    const bytes = fromUtf8(edited, piece.encoding);
    if (!this.#draft && edited === piece.bytes) {
      this.#unchanged += bytes.length;
    } else {
      const draft = this.#draft ?? (await this.#beginDraft());
      this.#naming(() => draft.write(bytes));
    }
    if (this.#drafts.length > 0) await heedSignals();
  }

  endFile(): void {
    this.#naming(() => this.#draft?.finish());
  }

  async commit(): Promise<void> {
    await heedSignals();
    for (const [done, { file, draft }] of this.#drafts.entries()) {
      try {
        draft.commit();
      } catch (error) {
        const changed = this.#drafts.slice(0, done).map((each) => terminalLine(each.file));
        const state =
          done > 0 ? `Only these were changed: ${changed.join(', ')}` : 'No file was changed.';
        throw new InputError(fileError(error, file).message, undefined, state);
      }
    }
  }

  close(): void {
    for (const { draft } of this.#drafts) draft.discard();
  }

  /** A draft that holds the start of the file, which is read again. */
  async #beginDraft(): Promise<Draft> {
    const file = this.#file;
    const draft = this.#naming(() => this.run.io.draft(file));
    this.#drafts.push({ file, draft });
    this.#draft = draft;
    let left = this.#unchanged;
    if (left === 0) return draft;
    for await (const read of readsOf(this.run, file)) {
      this.#naming(() => draft.write(read.subarray(0, left)));
      left -= read.length;
      if (left <= 0) return draft;
    }
    throw new InputError('the file became shorter while it was being edited', file);
  }

  /** Puts the file's name into a failure of the system. */
  #naming<Result>(action: () => Result): Result {
    try {
      return action();
    } catch (error) {
      throw fileError(error, this.#file);
    }
  }
}
