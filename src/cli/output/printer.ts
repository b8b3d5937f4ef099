// What every output format offers.

/** Values by column name. */
export type Row = Map<string, unknown>;

export interface PrintOptions {
  readonly pretty?: boolean;
  readonly raw?: boolean;
  readonly withFilename?: boolean;
  /** For sheets. */
  readonly header?: boolean;
  readonly delimiter?: string;
  readonly bom?: boolean;
  readonly escape?: boolean;
  /** The names in every result, where the results are rows whose columns are known beforehand. */
  readonly columns?: readonly string[];
}

/** Where a result comes from. */
export interface Origin {
  readonly name: string;
  /** Whether the result is small, and holds only what `JSON.stringify` writes exactly. */
  readonly isOrdinary: boolean;
}

/** What a format writes around the values of a result, for cell-printer.ts to copy their bytes between. */
export interface CellLayout {
  /** The text before each value, and after the last. */
  readonly before: readonly string[];
  readonly after: string;
  /** Whether a string is written without its quotes. */
  readonly isRaw?: boolean | undefined;
  readonly sheet?: {
    /** 1 for each byte that puts a cell in quotes. */
    readonly needsQuotes: Uint8Array;
    /** Whether the character at this position could be the first of a formula. */
    mayStartFormula(bytes: Uint8Array, at: number): boolean;
  };
  /** Writes what comes before the first row, if that has not been done. */
  begin?(): void;
}

export interface Printer {
  /** Set if the output can be made of the input's own bytes. */
  readonly layout?: CellLayout | undefined;
  /** False once --limit has been reached. */
  readonly wantsMore?: boolean;
  /** What to tell the user at the end. */
  readonly warnings?: readonly string[];
  print(result: unknown, origin?: Origin): void;
  finish?(afterFault: boolean): void;
}

/** Runs `work` and finishes the output even if it throws, so that earlier results are whole. */
export async function printing(printer: Printer, work: () => Promise<void>): Promise<void> {
  let afterFault = true;
  try {
    await work();
    afterFault = false;
  } finally {
    printer.finish?.(afterFault);
  }
}
