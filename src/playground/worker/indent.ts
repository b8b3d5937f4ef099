// Lays JSON text out again. Only blanks change, so comments, repeated keys and every digit stay.
import { kindAt, tokenEnd } from '../../json/text-tokens.js';

/** Past this depth lines are indented no further, or deep data would grow with its depth squared. */
const DEEPEST = 40;
const SHORT = 48;
const MARGINS = Array.from({ length: DEEPEST + 1 }, (_, depth) => '  '.repeat(depth));

export const marginFor = (depth: number) => MARGINS[Math.min(depth, DEEPEST)] ?? '';

/** A container that starts here, on one line, if it is short and holds no container or comment. */
function shortContainerAt(text: string, start: number): { token: string; end: number } | undefined {
  const padding = text[start] === '{' ? ' ' : '';
  let inside = '';
  for (let at = start + 1, end = 0; at < text.length && inside.length <= SHORT; at = end) {
    const kind = kindAt(text, at);
    end = tokenEnd(text, at, kind);
    if (kind === 'open' || kind === 'comment') break;
    if (kind === 'close')
      return {
        token:
          text.charAt(start) + (inside && padding + inside.trimEnd() + padding) + text.charAt(at),
        end,
      };
    if (kind !== 'blank') inside += text.slice(at, end) + (kind === 'separator' ? ' ' : '');
  }
  return undefined;
}

/** The text must be valid, with comments allowed. */
export function indent(text: string): string {
  const lines: string[] = [];
  let line = '';
  let depth = 0;

  /** Whether the next token, unless it is a comment on the same line, starts a line. */
  let endsLine = false;
  let followsLineBreak = false;
  for (let at = 0, end = 0; at < text.length; at = end) {
    const short = kindAt(text, at) === 'open' ? shortContainerAt(text, at) : undefined;
    const kind = short ? 'word' : kindAt(text, at);
    end = short?.end ?? tokenEnd(text, at, kind);
    const token = short?.token ?? text.slice(at, end);
    if (kind === 'blank') {
      followsLineBreak = token.includes('\n');
      continue;
    }
    if (kind === 'close') depth--;
    const startsLine: boolean =
      kind === 'comment' ? followsLineBreak : endsLine || kind === 'close';
    if (startsLine && line) {
      lines.push(line);
      line = marginFor(depth);
    } else if (line && kind !== 'separator') {
      line += ' ';
    }
    line += token;
    if (kind === 'open') depth++;
    if (kind === 'comment') endsLine ||= startsLine || token.startsWith('//');
    else endsLine = kind === 'open' || token === ',' || depth === 0;

    followsLineBreak = false;
  }
  lines.push(line, '');
  return lines.join('\n');
}
