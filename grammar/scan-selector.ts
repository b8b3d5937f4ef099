// Lets the scanner take wildcards, slices and `..` too, so that they need not wait for the parser to start.
// It knows their usual spellings, without blanks, and leaves every other to the parser.
import { bareNameStep, NAME_CHARACTER, REFUSED_NAME } from './names.js';
import { type Step, step } from './steps.js';

const INTEGER = '(0|-?[1-9]\\d{0,14})?';
// The groups are the two dots, a name or a star after them, a wildcard, and the three parts of a slice.
const SELECTOR = /* @__PURE__ */ new RegExp(
  `(\\.\\.)(?:(${NAME_CHARACTER}+)|(\\*)|(?=\\[))|(\\.?\\[\\*]|(?:^|\\.)\\*)|\\.?\\[${INTEGER}:${INTEGER}(?::${INTEGER})?]`,
  'y',
);

const bound = (digits: string | undefined) => (digits === undefined ? undefined : Number(digits));

export function scanSelector(text: string, offset: number, steps: Step[]): number {
  SELECTOR.lastIndex = offset;
  const [found, dots, name, star, wildcard, start, end, stride = 1] = SELECTOR.exec(text) ?? [];
  if (found === undefined || (name !== undefined && REFUSED_NAME.test(name))) return 0;
  if (dots) steps.push(step('descendants'));
  if (name !== undefined) steps.push(bareNameStep(name));
  else if (star || wildcard) steps.push(step('wildcard'));
  else if (!dots)
    steps.push(step('slice', { start: bound(start), end: bound(end), stride: Number(stride) }));
  return SELECTOR.lastIndex;
}
