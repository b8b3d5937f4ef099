// The two kinds of result that a suite reports.

interface AnyRow {
  work: string;
  /** It is printed and kept in bench/figures.json, but the page shows only a mean or a summary of it. */
  isDetail?: boolean | undefined;
}

/** stepwalk's speed beside a peer's. */
export interface Comparison extends AnyRow {
  time?: string;
  peer: string;
  /** The peer's time divided by stepwalk's. */
  ratio: number;
  /** The same for further peers, by name. */
  others?: Record<string, number> | undefined;
  /** The peer's time divided by that of hand-written code. */
  byHand?: number;
}

/** A figure with no peer, such as a size. */
export interface Measure extends AnyRow {
  figure: string;
  /** The same figure for hand-written code. */
  byHand?: string;
}

export type Row = Comparison | Measure;

const times = (ratio?: number) =>
  ratio === undefined ? '' : `${ratio < 10 ? ratio.toPrecision(2) : Math.round(ratio)}×`;

export const speedOf = ({ peer, ratio, others }: Comparison) =>
  Object.entries({ [peer]: ratio, ...others })
    .map(([name, each]) => `${times(each)} ${name}`)
    .join(', ');

/** The work, the result, the time and the result by hand. */
export function cellsOf(row: Row): string[] {
  if ('figure' in row) return [row.work, row.figure, '', row.byHand ?? ''];
  return [row.work, speedOf(row), row.time ?? '', times(row.byHand)];
}

export const lineOf = (row: Row) => cellsOf(row).filter(Boolean).join(' | ');

/** Sends a row to bench/run.ts, or prints it when a suite runs alone. */
export function report(row: Row): void {
  if (process.send) process.send(row);
  else console.log(lineOf(row));
}
