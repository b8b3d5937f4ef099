// All that the command sees of the world, so that a test can run it without starting a process.

export interface Input {
  /** In bytes; 0 where that is not known, as for a pipe. */
  readonly size: number;
  /** Waits for bytes, and gives how many it put in the buffer; 0 at the end. */
  read(buffer: Buffer): number;
  close(): void;
}

export interface Output {
  readonly isTerminal: boolean;
  isPipe(): boolean;
  /** The width of a terminal, where it is known. */
  columns(): number | undefined;
  /** Returns once the text has been taken, so a slow reader slows the command and nothing piles up. */
  write(text: string | Uint8Array): void;
}

/** New content for a file, which stays as it was until `commit`. `discard` is always the last call. */
export interface Draft {
  write(bytes: Uint8Array): void;
  /** Does all that is left to do but the rename, so that little can fail after it. */
  finish(): void;
  /** Puts the finished draft in the file's place, in one step. */
  commit(): void;
  /** Removes whatever is left of the draft. It never throws. */
  discard(): void;
}

/** A failure of an input or output is thrown as Node's own error, with its `code`. */
export interface Io {
  /** The package's version. */
  readonly version: string;
  readonly env: Readonly<Record<string, string | undefined>>;
  readonly stdout: Output;
  readonly stderr: Output;
  stdinIsTerminal(): boolean;
  /** `-` is standard input. */
  open(file: string): Input;
  exists(file: string): boolean;
  /** Begins new content for a file. It throws if the file may not be changed. */
  draft(file: string): Draft;
  /** The playground's file in the package. */
  readonly playground: string;
  /** Opens a file in the user's browser, if there is one. */
  browse(file: string): void;
}
