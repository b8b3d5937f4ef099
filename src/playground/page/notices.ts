// What stands in place of results: a syntax error, the reason for no match, or a hint.
import type { Outcome, Summary, SyntaxProblem } from '../protocol.js';
import { button, type Child, element } from './dom.js';

export type UsePath = (path: string) => void;

/** How much of a long path is shown on each side of its fault. */
const AROUND_FAULT = 60;

export function notice(tone: 'error' | 'plain', title: string, ...children: Child[]): HTMLElement {
  return element('div', `notice ${tone}`, element('h3', '', title), ...children);
}

export const paragraph = (...children: Child[]) => element('p', '', ...children);

export function offer(action: string, path: string, use: UsePath): HTMLElement {
  return button('offer', () => use(path), element('b', '', action), ' ', element('code', '', path));
}

/** The caret hangs under its own character, so wide letters and wrapped lines cannot displace it. */
function pointAt(path: string, offset: number): HTMLElement {
  const start = Math.max(0, offset - AROUND_FAULT);
  const [character = ' '] = path.slice(offset, offset + 2);
  const end = offset + AROUND_FAULT;
  return element(
    'pre',
    'pointed',
    (start > 0 ? '…' : '') + path.slice(start, offset),
    element('mark', 'caret', /\s/.test(character) ? ' ' : character),
    path.slice(offset + character.length, end) + (end < path.length ? '…' : ''),
  );
}

export function syntaxNotice(path: string, error: SyntaxProblem, use: UsePath): HTMLElement {
  const { problem, offset, advice, fix } = error;
  return notice(
    'error',
    problem,
    pointAt(path, offset),
    advice.length > 0 && element('ul', '', ...advice.map((line) => element('li', '', line))),
    fix !== undefined && offer('Fix', fix, use),
  );
}

/** A word for the pane's heading, and the notice. */
export function noticeFor(
  outcome: Exclude<Outcome, { kind: 'found' }>,
  path: string,
  summary: Summary,
  use: UsePath,
): [status: string, notice: HTMLElement] {
  switch (outcome.kind) {
    case 'syntax-error':
      return ['Syntax error', syntaxNotice(path, outcome, use)];
    case 'no-match': {
      const { message, suggestion } = outcome;
      const action = suggestion !== undefined && offer('Use', suggestion, use);
      return ['No match', notice('plain', 'Nothing matches', paragraph(message), action)];
    }
    case 'failed':
      return ['Stopped', notice('error', 'The query was stopped', paragraph(outcome.message))];
    case 'no-path':
      return ['', notice('plain', 'No path yet', paragraph('Type one, or click a value.'))];
    case 'no-document':
      return summary.kind === 'invalid'
        ? [
            'Invalid JSON',
            notice('error', 'The document cannot be read', paragraph(summary.message)),
          ]
        : ['', notice('plain', 'No document yet', paragraph('Paste some JSON, or drop a file.'))];
  }
}
