// Code for a condition on rows, such as `where`'s. Its inline parts take fewer visits than each row
// brings with it, so they count none.
import { VISITS_PER_ROW } from '../limits/limits.js';
import type { ConditionCode, RowCondition } from '../path/acceleration.js';
import { testCode, weightOf } from './expressions.js';
import { withSource } from './source.js';

export function rowConditionCode({ condition }: RowCondition): ConditionCode | undefined {
  if (weightOf(condition) > VISITS_PER_ROW) return undefined;
  return withSource((source) => {
    const testWith = (run: string) =>
      testCode(condition, { current: 'row', key: 'undefined', root: 'row', run }, source);
    const alone = testWith('run.restart(row)');
    // In the loop, only a row that needs the engine is announced to the run.
    const inLoop = testWith('(run.admit(row), run.restart(row))');
    return source.evaluate<ConditionCode>(`{
      passes(row, run) {
        ${alone.declaration}
        return ${alone.passes};
      },
      seek(rows, from, run) {
        let at = from;
        for (; at < rows.length; at++) {
          const row = rows[at];
          ${inLoop.declaration}
          if (row === undefined) run.spend(1);
          else if (${inLoop.passes}) break;
        }
        return at;
      },
    }`);
  });
}
