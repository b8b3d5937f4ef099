// Takes plain paths, which hold only names and indexes, straight to steps without the parser.

import { MAX_PATH_LENGTH } from './limits.js';
import {
  bareNameStep,
  indexStep,
  NAME_CHARACTER,
  nameStep,
  POINTER_START,
  REFUSED_NAME,
  stringBody,
  unescapeString,
} from './names.js';
import type { KeyStep } from './steps.js';

// A path is START and then SEGMENTs. SEGMENT's groups are a bare name, an index and the two strings.
const BLANK = '[ \\t\\n\\r]*';
const START = new RegExp(`${BLANK}(${NAME_CHARACTER}+)?`, 'y');
const SEGMENT = new RegExp(
  `(?:\\.(${NAME_CHARACTER}+)|\\.?\\[${BLANK}(?:(0|-?[1-9]\\d*)|'(${stringBody("'")})'|"(${stringBody('"')})")${BLANK}])?${BLANK}`,
  'y',
);

/** Adds the steps of a segment that is not plain, and returns where it ends. It may decline with 0. */
type ScanOther<Other> = (text: string, offset: number, steps: (KeyStep | Other)[]) => number;

/** The steps of a plain path. For any other text, the offset at which it stops being one. */
export function scan<Other = never>(
  text: string,
  scanOther?: ScanOther<Other>,
): (KeyStep | Other)[] | number {
  if (text.length > MAX_PATH_LENGTH) return MAX_PATH_LENGTH;
  START.lastIndex = 0;
  const first = (START.exec(text) as RegExpExecArray)[1];
  let offset = START.lastIndex;
  const steps: (KeyStep | Other)[] = [];
  if (first === undefined) {
    if (offset === text.length) return 0;
  } else if (first !== '$' && first !== '@') {
    if (REFUSED_NAME.test(first) || POINTER_START.test(first)) return 0;
    steps.push(bareNameStep(first));
  }
  for (; offset < text.length; offset = SEGMENT.lastIndex) {
    SEGMENT.lastIndex = offset;
    const found = SEGMENT.exec(text) as RegExpExecArray;
    const name = found[1];
    const quoted = found[3] ?? found[4];
    if (name !== undefined) {
      if (REFUSED_NAME.test(name)) return offset;
      steps.push(bareNameStep(name));
    } else if (quoted !== undefined) {
      steps.push(nameStep(unescapeString(quoted)));
    } else if (found[2] !== undefined) {
      const index = Number(found[2]);
      if (!Number.isSafeInteger(index)) return offset;
      steps.push(indexStep(index));
    } else if (SEGMENT.lastIndex === offset) {
      SEGMENT.lastIndex = scanOther?.(text, offset, steps) ?? 0;
      if (SEGMENT.lastIndex === 0) return offset;
    }
  }
  return steps;
}
