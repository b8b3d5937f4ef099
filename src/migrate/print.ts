// A condition as path text.
import { MAX_PATH_NESTING } from '../../grammar/limits.js';
import { ALWAYS, type Condition, NEVER } from './conditions.js';
import { Kind, type Spelling, spellingOf } from './kinds.js';
import { Overflow } from './refusal.js';

/** The most brackets and parentheses that one leaf and the filters around it can add. */
const NESTING_IN_LEAF = 8;

/** The text of a condition. Throws the refusal of any test in it that no path can state. */
export function printCondition(condition: Condition, nesting = NESTING_IN_LEAF): string {
  if (nesting > MAX_PATH_NESTING) throw new Overflow('path-too-deep');
  if (condition === ALWAYS) return 'true == true';
  if (condition === NEVER) return 'true == false';
  if ('parts' in condition) {
    const parts = condition.parts.map((part) =>
      'parts' in part && part.operator === '||'
        ? `(${printCondition(part, nesting + 1)})`
        : printCondition(part, nesting),
    );
    return parts.join(` ${condition.operator} `);
  }
  const { subject, kinds } = condition;
  if (subject.refusal) throw subject.refusal;
  if (subject.negation) return kinds & Kind.true ? subject.text : subject.negation;
  const [, spelling] = spellingOf(kinds, subject.kinds, subject.form === 'query') as Spelling;
  return spelling.replace('_', () => subject.text);
}
