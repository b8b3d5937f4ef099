// What people type because they know jq. Two habits are accepted, and its operators get advice for a shell.
import { PathSyntaxError } from '../../../grammar/syntax-error.js';
import { documentIn } from '../input/reader.js';
import { commandLine } from '../shell.js';
import { terminalLine } from '../terminal-text.js';
import type { ExactPath } from './exact-path.js';

type Readable = (text: string) => ExactPath | undefined;

/** Strings, patterns, and the empty list after `in`: there `[]` is not jq's. */
const KEPT_OR_EMPTY_BRACKETS =
  /'(?:[^'\\]|\\.)*'|"(?:[^"\\]|\\.)*"|=~\s*\/(?:\[(?:[^\]\\]|\\.)*\]|[^/\\]|\\.)*\/|(?<=[\s\])'"])in\s*\[\]|(\[\])/gs;
const OPERATOR = /^\s*(,|\|(?!=)|\/\/|\?|(?:[-+*/|]|\/\/)?=(?![=~]))\s*(.*)/s;

/** `.` is the root and `[]` is `[*]`. Neither is valid otherwise, so no path changes its meaning. */
export function fromJq(text: string): string {
  if (text.trim() === '.') return '$';
  return text.replace(KEPT_OR_EMPTY_BRACKETS, (found, empty) => (empty ? '[*]' : found));
}

function onPipe(before: string, after: string, readable: Readable): string[] {
  const stages = after.split('|').map((stage) => stage.trim());
  const joined = `${before === '.' ? '' : before}${stages.filter((stage) => stage !== '.').join('')}`;
  const areSteps = stages.every((stage) => /^\.(?!\.)/.test(stage) && readable(stage));
  if (areSteps && readable(joined))
    return ['Steps follow one another without a |', commandLine(joined)];
  if (after === 'length' && readable(before)?.plan.plain)
    return ['A function goes around its path', commandLine(`length(${fromJq(before)})`)];
  if (/^(?:select|map\(select)\b/.test(after))
    return ["Select with a filter, as in 'items[?@.price < 10]', or with --where '@.price < 10'"];
  if (/^keys/.test(after)) return ["A ~ gives the key of each match, as in 'items.*~'"];
  if (/^[{[]/.test(after)) return ['To build rows, use stepwalk extract NAME=PATH... -- FILE'];
  return ["A path has no |. Use the shell's: stepwalk PATH FILE | stepwalk PATH"];
}

function onAssignment(before: string, operator: string, after: string, readable: Readable) {
  const isValue = operator === '=' && readable(before) && documentIn(after, { strict: true });
  const advice = 'To change a file, use --set JSON, --set-text TEXT or --delete, and -i to save it';
  return isValue ? [advice, commandLine(before, '--set', after)] : [advice];
}

/** The advice, and a command that does what was meant where that is certain. */
function adviceOn(operator: string, before: string, after: string, readable: Readable): string[] {
  if (operator === '|') return onPipe(before, after, readable);
  if (operator === ',') return ['For several fields, use stepwalk extract NAME=PATH... -- FILE'];
  if (operator === '?') {
    const without = before + after.replace(/\?(?=[.[]|$)/g, '');
    const advice = 'A missing key is never an error here, so no ? is needed';
    return /^(?:[.[]|$)/.test(after) && readable(without)
      ? [advice, commandLine(without)]
      : [advice];
  }
  if (operator !== '//') return onAssignment(before, operator, after, readable);
  return ['A path has no default. No match gives the status 1: stepwalk PATH FILE || echo DEFAULT'];
}

/** The error with advice for a shell, if its cause is one of jq's operators. */
export function adviseOnJq(error: PathSyntaxError, text: string, readable: Readable) {
  // A slash is part of a name, so the fault shows only after `//`.
  const offset = text.endsWith('//', error.offset) ? error.offset - 2 : error.offset;
  const before = text.slice(0, offset).trim();
  const [, operator, after = ''] = OPERATOR.exec(text.slice(offset)) ?? [];
  if (/^del\(/.test(text))
    return new PathSyntaxError(error.code, 'Paths have no del', text, 0, 'Use PATH --delete');
  // Inside brackets, these are the mistakes of a filter, which the library knows better.
  if (!operator || !readable(before)) return error;
  const [advice = '', command] = adviceOn(operator, before, after.trim(), readable);
  const help = command ? `${advice}\nWrite: ${terminalLine(command)}` : advice;
  const problem = `'${operator}' is an operator of jq, which paths do not have`;
  return new PathSyntaxError(error.code, problem, text, offset, help);
}
