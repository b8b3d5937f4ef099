// Makes text from files and arguments inert in a terminal.

const CONTROLS = /[\p{Cc}\p{Cs}\u2028-\u202e\u2066-\u2069]/gu;
const SHORT_ESCAPES: Readonly<Record<string, string>> = { '\n': '\\n', '\r': '\\r', '\t': '\\t' };

export function escaped(character: string): string {
  return SHORT_ESCAPES[character] ?? `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
}

/** One line, with control and direction characters escaped as JSON escapes them. */
export function printable(text: string): string {
  return text.replace(CONTROLS, escaped);
}

/** The same, but line feeds and tabs keep their meaning. */
export function printableLines(text: string): string {
  return text.replace(CONTROLS, (found) =>
    found === '\n' || found === '\t' ? found : escaped(found),
  );
}

export function shortened(text: string, most: number): string {
  return text.length > most ? `${text.slice(0, most).replace(/\p{Cs}$/u, '')}…` : text;
}
