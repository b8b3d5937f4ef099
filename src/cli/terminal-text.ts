// Makes text from files and arguments inert in a terminal.
import { printable } from '../../grammar/syntax-error.js';

const SHORT_ESCAPES: Readonly<Record<string, string>> = { '\n': '\\n', '\r': '\\r', '\t': '\\t' };

export function escaped(character: string): string {
  return SHORT_ESCAPES[character] ?? `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
}

/** One line, with control and direction characters escaped as JSON escapes them. */
export function terminalLine(text: string): string {
  return printable(text.replace(/[\n\r\t]/g, escaped));
}

/** The same, but line feeds and tabs keep their meaning. */
export function terminalText(text: string): string {
  return text.replace(/[^\n\t]+/g, terminalLine);
}
