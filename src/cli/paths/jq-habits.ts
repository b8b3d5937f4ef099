// What people type because they know jq. Two habits are accepted, and its operators get advice for a shell.
import { advisedError, onSyntax } from '../../../grammar/advised-error.js';
import type { PathSyntaxError } from '../../../grammar/syntax-error.js';
import { documentIn } from '../input/reader.js';
import { isJsonObject } from '../json/values.js';
import { commandLine } from '../shell.js';
import { terminalLine } from '../terminal-text.js';
import { NO_DEFAULT } from '../wording.js';
import { type Advice, adviceOnCall, adviceOnMention, type Readable } from './jq-functions.js';

/** Strings, patterns, and the empty list after `in`: there `[]` is not jq's. */
const KEPT_OR_EMPTY_BRACKETS =
  /'(?:[^'\\]|\\.)*'|"(?:[^"\\]|\\.)*"|=~\s*\/(?:\[(?:[^\]\\]|\\.)*\]|[^/\\]|\\.)*\/|(?<=[\s\])'"])in\s*\[\]|(\[\])/gs;
const OPERATOR =
  /^\s*(,|\|(?!=)|\/\/(?!=)|\?|(?:[-+*/%|]|\/\/)?=(?![=~])|[*+](?=\s*[{[.$]))\s*(.*)/s;

/** `.` is the root and `[]` is `[*]`. Neither is valid otherwise, so no path changes its meaning. */
export function fromJq(text: string): string {
  if (text.trim() === '.') return '$';
  return text.replace(KEPT_OR_EMPTY_BRACKETS, (found, empty) => (empty ? '[*]' : found));
}

/** With --slurp the path starts elsewhere, so the suggested command must have it too. */
const asTyped = (command: string, slurp: boolean | undefined) =>
  slurp ? command.replace(' ', ' -s ') : command;

/** For a path that matched nothing: what to write, if it is the name of one of jq's functions. */
export function jqFunctionHint(
  text: string,
  readable: Readable,
  slurp?: boolean,
): string | undefined {
  const [, command] = (/^\w+$/.test(text) && adviceOnCall('$', text, readable)) || [];
  return (
    command &&
    `nothing matches the key ${text}. For jq's ${text}, write: ${asTyped(command, slurp)}`
  );
}

function onPipe(before: string, after: string, readable: Readable): Advice {
  const stages = after.split('|').map((stage) => stage.trim());
  const joined = `${before === '.' ? '' : before}${stages.filter((stage) => stage !== '.').join('')}`;
  const areSteps = stages.every((stage) => /^\.(?!\.)/.test(stage) && readable(stage));
  if (areSteps && readable(joined))
    return ['Steps follow one another without a |', commandLine(joined)];
  const onCall = adviceOnCall(fromJq(before), after, readable);
  if (onCall) return onCall;
  if (/^[{[]/.test(after)) return ['To build rows, use stepwalk extract NAME=PATH... -- FILE'];
  return ["A path has no |. Use the shell's: stepwalk PATH FILE | stepwalk PATH"];
}

const jsonIn = (text: string) => documentIn(text, { strict: true });

/** Whether --merge does with this value what jq's `*` does, or with `isDeep` false, its `+`. */
function mergesAlike(patch: unknown, isDeep: boolean): boolean {
  const isAlike = (value: unknown) =>
    isJsonObject(value) ? isDeep && mergesAlike(value, true) : value !== null;
  return isJsonObject(patch) && Object.values(patch).every(isAlike);
}

/** For `+`, `*`, `+=` and `*=` with a list or an object. Without the `=`, jq prints only what it made. */
function onJoining(before: string, operator: string, after: string): Advice {
  const printsFile = operator.endsWith('=') || before === '.';
  if (operator[0] === '+' && after.startsWith('[')) {
    const element = after.slice(1, -1).trim();
    const advice = 'To add an element, use --append JSON or --append-text TEXT, and -i to save it';
    const isCertain = printsFile && after.endsWith(']') && jsonIn(element);
    return isCertain ? [advice, commandLine(before, '--append', element)] : [advice];
  }
  const advice = 'To merge objects, use --merge JSON or --merge @FILE. There, null removes a key';
  const isCertain = printsFile && mergesAlike(jsonIn(after)?.value, operator[0] === '*');
  return isCertain ? [advice, commandLine(before, '--merge', after)] : [advice];
}

function onAssignment(before: string, operator: string, after: string): Advice {
  // With a constant, `|=` does what `=` does.
  if (operator === '=' || (operator === '|=' && jsonIn(after))) {
    const advice =
      'To change a file, use --set JSON, --set-text TEXT or --delete, and -i to save it';
    return jsonIn(after) ? [advice, commandLine(before, '--set', after)] : [advice];
  }
  if (/^[+*]/.test(operator) && /^[{[.$]/.test(after)) return onJoining(before, operator, after);
  return [
    'Only --append and --merge build on the old value. Work out any other, and give it to --set JSON',
  ];
}

function adviceOn(operator: string, before: string, after: string, readable: Readable): Advice {
  if (operator === '|') return onPipe(before, after, readable);
  if (operator === ',') return ['For several fields, use stepwalk extract NAME=PATH... -- FILE'];
  if (operator === '?') {
    const without = before + after.replace(/\?(?=[.[]|$)/g, '');
    const advice = 'A missing key is never an error here, so no ? is needed';
    return /^(?:[.[]|$)/.test(after) && readable(without)
      ? [advice, commandLine(without)]
      : [advice];
  }
  if (operator !== '//') return onAssignment(before, operator, after);
  return [NO_DEFAULT];
}

/** Where an operator starts. Most of jq's signs can end a name, so the fault shows only after them. */
function operatorStart(text: string, fault: number): number {
  const before = text.slice(0, fault);
  const signs = text[fault] === '=' ? /(?<!\\)(?:\/\/|[-+/%])$|(?<![\\.])\*$/ : /\/\/$/;
  return signs.exec(before)?.index ?? fault;
}

/** The error with advice for a shell, if its cause is one of jq's operators. */
export function adviseOnJq(
  error: PathSyntaxError,
  path: string,
  readable: Readable,
  slurp?: boolean,
) {
  const advised = (problem: string, offset: number, [advice, command]: Advice) =>
    advisedError(
      { code: error.code, problem, path, offset },
      { advice: [onSyntax(advice)], fix: command && terminalLine(asTyped(command, slurp)) },
    );
  if (path.startsWith('del(')) {
    const deleted = /^del\((.*)\)$/s.exec(path)?.[1] ?? '';
    const advice = 'Use PATH --delete';
    const command = readable(deleted) && commandLine(deleted, '--delete');
    return advised('Paths have no del', 0, command ? [advice, command] : [advice]);
  }
  const [, name] = /^(\w+_by|select)\(/.exec(path) ?? [];
  const onCall = name && adviceOnCall('$', path, readable);
  if (onCall) return advised(`Paths have no ${name}`, 0, onCall);
  const offset = operatorStart(path, error.offset);
  const before = path.slice(0, offset).trim();
  const [, operator, after = ''] = OPERATOR.exec(path.slice(offset)) ?? [];
  // Inside brackets, these are the mistakes of a filter, which the library knows better.
  if (!operator || !readable(before)) {
    const onMention = path.includes('[?') ? undefined : adviceOnMention(path);
    return onMention
      ? advised('This is a program of jq, not a path', error.offset, onMention)
      : error;
  }
  const problem = `'${operator}' is an operator of jq, which paths do not have`;
  return advised(problem, offset, adviceOn(operator, before, after.trim(), readable));
}
