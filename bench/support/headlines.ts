// The table that opens the benchmarks page: a few jobs, each on short records and on fat ones.
import { type Comparison, type Row, speedOf } from './rows.js';

/** A suite, and the start of the `work` of one of its rows. */
type Pick = readonly [suite: string, work: string];
type Headline = readonly [work: string, short: Pick, fat: Pick];

const fromJson = (work: string, start: string): Headline => [
  work,
  ['json', `${start}, JSONPlaceholder`],
  ['json', `${start}, webhooks`],
];
const onLines = (work: string, start: string): Headline => [
  work,
  ['log', start],
  ['command', start],
];
const everyday = (work: string, start: string): Headline => [
  work,
  ['everyday', `${start}, emoji`],
  ['everyday', `${start}, webhooks`],
];

const HEADLINES: readonly Headline[] = [
  fromJson('A few fields from bytes', 'From bytes'),
  fromJson('A few fields from a string', 'From a string'),
  fromJson('Ten fields of each record from bytes', 'Ten fields of each record'),
  onLines('`streamJson`: one field of JSON Lines', '`streamJson`: one field'),
  onLines('The command: one field', 'One field'),
  onLines('The command: a filter', 'A filter'),
  onLines('The command: a group-by', 'A count and a maximum by group'),
  everyday('`get` with a string path', '`get`'),
  everyday('`get` with a key array', '`get`, a key array'),
  everyday('`set`', '`set`'),
  everyday('`query` with a filter', '`query`, a filter'),
  everyday('`flatten` of each record', '`flatten`, each row'),
];

/** The table's rows, and the rows of the suites that they show. */
export function headlinesOf(rowsOf: (suite: string) => readonly Row[]) {
  const shown: Comparison[] = [];
  const charted: Comparison[] = [];
  const cells = HEADLINES.map(([work, ...picks]) => [
    work,
    ...picks.map(([suite, start], at) => {
      const row = rowsOf(suite).find((each) => each.work.startsWith(start));
      if (!row || !('ratio' in row)) return 'Not measured';
      shown.push(row);
      for (const [peer, ratio] of Object.entries({ [row.peer]: row.ratio, ...row.others }))
        charted.push({ work: `${work}, ${at === 0 ? 'short' : 'fat'}`, peer, ratio });
      return speedOf(row);
    }),
  ]);
  return { cells, shown, charted };
}
