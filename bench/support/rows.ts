// The two kinds of result that a suite reports.

/** stepwalk's speed beside a peer's. */
export interface Comparison {
  work: string;
  time?: string;
  peer: string;
  /** The peer's time divided by stepwalk's. */
  ratio: number;
  /** The peer's time divided by that of hand-written code. */
  byHand?: number;
}

/** A figure with no peer, such as a size. */
export interface Measure {
  work: string;
  figure: string;
  /** The same figure for hand-written code. */
  byHand?: string;
}

export type Row = Comparison | Measure;

const times = (ratio?: number) => (ratio === undefined ? '' : `${Number(ratio.toPrecision(3))}×`);

export function cellsOf(row: Row): string[] {
  if ('figure' in row) return [row.work, row.figure, row.byHand ?? ''];
  return [row.work, row.time ?? '', row.peer, times(row.ratio), times(row.byHand)];
}

export const lineOf = (row: Row) => cellsOf(row).filter(Boolean).join(' | ');

/** Sends a row to bench/run.ts, or prints it when a suite runs alone. */
export function report(row: Row): void {
  if (process.send) process.send(row);
  else console.log(lineOf(row));
}
