// Makes text from files and arguments inert in a terminal.
import { printable, unicodeEscape } from '../../grammar/syntax-error.js';

const SHORT_ESCAPES: Readonly<Record<string, string>> = { '\n': '\\n', '\r': '\\r', '\t': '\\t' };

export function escaped(character: string): string {
  return SHORT_ESCAPES[character] ?? unicodeEscape(character);
}

/** One line, with control and direction characters escaped as JSON escapes them. */
export function terminalLine(text: string): string {
  return printable(text, escaped);
}

/** The same, but line feeds and tabs keep their meaning. */
export function terminalText(text: string): string {
  return printable(text, (found) => (found === '\n' || found === '\t' ? found : escaped(found)));
}

export function shortened(text: string, most: number): string {
  return text.length > most ? `${text.slice(0, most).replace(/\p{Cs}$/u, '')}…` : text;
}
