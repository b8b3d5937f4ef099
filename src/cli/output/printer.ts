// What every output format offers, and the promise that results before a fault are written.

export interface Printer {
  print(result: unknown): void;
  finish?(afterFault: boolean): void;
}

export function printing(printer: Printer, work: () => void): void {
  let afterFault = true;
  try {
    work();
    afterFault = false;
  } finally {
    printer.finish?.(afterFault);
  }
}
