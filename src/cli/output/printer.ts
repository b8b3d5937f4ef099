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

export interface Printer {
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
