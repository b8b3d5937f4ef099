// What people type because they know jq. Two habits are accepted, and its operators get advice for a shell.
import { advisedError, onSyntax } from '../../../grammar/advised-error.js';
import type { PathSyntaxError } from '../../../grammar/syntax-error.js';
import { documentIn } from '../input/reader.js';
import { commandLine, shellWord } from '../shell.js';
import { terminalLine } from '../terminal-text.js';
import { NO_DEFAULT } from '../wording.js';
import type { CommandPath } from './command-path.js';

type Readable = (text: string) => CommandPath | undefined;

/** Strings, patterns, and the empty list after `in`: there `[]` is not jq's. */
const KEPT_OR_EMPTY_BRACKETS =
  /'(?:[^'\\]|\\.)*'|"(?:[^"\\]|\\.)*"|=~\s*\/(?:\[(?:[^\]\\]|\\.)*\]|[^/\\]|\\.)*\/|(?<=[\s\])'"])in\s*\[\]|(\[\])/gs;
const OPERATOR = /^\s*(,|\|(?!=)|\/\/(?!=)|\?|(?:[-+*/%|]|\/\/)?=(?![=~]))\s*(.*)/s;

/** `.` is the root and `[]` is `[*]`. Neither is valid otherwise, so no path changes its meaning. */
export function fromJq(text: string): string {
  if (text.trim() === '.') return '$';
  return text.replace(KEPT_OR_EMPTY_BRACKETS, (found, empty) => (empty ? '[*]' : found));
}

/** The path that does what one of jq's commonest functions does to the value at `path`. */
function inPlaceOf(name: string, path: string): string | undefined {
  if (name === 'length') return `length(${path})`;
  return name === 'keys' || name === 'keys_unsorted' ? `${path}.*~` : undefined;
}

/** For a path that matched nothing: what to write, if it is the name of such a function. */
export function jqFunctionHint(text: string): string | undefined {
  const path = inPlaceOf(text, '$');
  return path && `nothing matches the key ${text}. For jq's ${text}, write: ${commandLine(path)}`;
}

function onPipe(before: string, after: string, readable: Readable): string[] {
  const stages = after.split('|').map((stage) => stage.trim());
  const joined = `${before === '.' ? '' : before}${stages.filter((stage) => stage !== '.').join('')}`;
  const areSteps = stages.every((stage) => /^\.(?!\.)/.test(stage) && readable(stage));
  if (areSteps && readable(joined))
    return ['Steps follow one another without a |', commandLine(joined)];
  const call = readable(before)?.plan.plain && inPlaceOf(after, fromJq(before));
  if (call) {
    const advice =
      after === 'length' ? 'A function goes around its path' : 'A ~ gives the key of each match';
    return [advice, commandLine(call)];
  }
  if (/^(?:select|map\(select)\b/.test(after))
    return ["Select with a filter, as in 'items[?@.price < 10]', or with --where '@.price < 10'"];
  if (/^keys/.test(after)) return ["A ~ gives the key of each match, as in 'items.*~'"];
  if (/^[{[]/.test(after)) return ['To build rows, use stepwalk extract NAME=PATH... -- FILE'];
  return ["A path has no |. Use the shell's: stepwalk PATH FILE | stepwalk PATH"];
}

/** A command that adds an element to an array, at the index that its length gives. */
function appending(path: string, element: string): string {
  const length = `"$(${commandLine(`length(${path})`)} FILE)"`;
  return `stepwalk ${shellWord(`${path}[`)}${length}']' --set ${shellWord(element)} FILE`;
}

function onAssignment(before: string, operator: string, after: string, readable: Readable) {
  const isJson = (text: string) => Boolean(documentIn(text, { strict: true }));
  // With a constant, `|=` does what `=` does.
  if (operator === '=' || (operator === '|=' && isJson(after))) {
    const advice =
      'To change a file, use --set JSON, --set-text TEXT or --delete, and -i to save it';
    return isJson(after) ? [advice, commandLine(before, '--set', after)] : [advice];
  }
  const element = /^\[(.*)\]$/s.exec(after)?.[1]?.trim();
  if (operator === '+=' && element && isJson(element) && readable(before)?.plan.plain)
    return [
      "To add an element, set the index that is the array's length",
      appending(fromJq(before), element),
    ];
  return ['An edit cannot build on the old value. Work out the new one, and give it to --set JSON'];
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
  return [NO_DEFAULT];
}

/** Where an operator starts. Most of jq's signs can end a name, so the fault shows only after them. */
function operatorStart(text: string, fault: number): number {
  const before = text.slice(0, fault);
  const signs = text[fault] === '=' ? /(?<!\\)(?:\/\/|[-+/%])$|(?<![\\.])\*$/ : /\/\/$/;
  return signs.exec(before)?.index ?? fault;
}

/** The error with advice for a shell, if its cause is one of jq's operators. */
export function adviseOnJq(error: PathSyntaxError, path: string, readable: Readable) {
  const advised = (problem: string, offset: number, [advice = '', command]: string[]) =>
    advisedError(
      { code: error.code, problem, path, offset },
      { advice: [onSyntax(advice)], fix: command && terminalLine(command) },
    );
  if (path.startsWith('del(')) {
    const deleted = /^del\((.*)\)$/s.exec(path)?.[1] ?? '';
    const command = readable(deleted) ? [commandLine(deleted, '--delete')] : [];
    return advised('Paths have no del', 0, ['Use PATH --delete', ...command]);
  }
  const offset = operatorStart(path, error.offset);
  const before = path.slice(0, offset).trim();
  const [, operator, after = ''] = OPERATOR.exec(path.slice(offset)) ?? [];
  // Inside brackets, these are the mistakes of a filter, which the library knows better.
  if (!operator || !readable(before)) return error;
  const problem = `'${operator}' is an operator of jq, which paths do not have`;
  return advised(problem, offset, adviceOn(operator, before, after.trim(), readable));
}
