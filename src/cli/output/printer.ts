// What every output format offers.

/** Values by column name. */
export type Row = Map<string, unknown>;

export interface PrintOptions {
  readonly pretty?: boolean;
  readonly raw?: boolean;
  /** The names in every result, where the results are rows whose columns are known beforehand. */
  readonly columns?: readonly string[];
}

export interface Printer {
  print(result: unknown): void;
  finish?(afterFault: boolean): void;
}

/** Runs `work` and finishes the output even if it throws, so that earlier results are whole. */
export function printing(printer: Printer, work: () => void): void {
  let afterFault = true;
  try {
    work();
    afterFault = false;
  } finally {
    printer.finish?.(afterFault);
  }
}
