// The one loop that measures JSON which the sieve has checked: it skips strings, and counts brackets.

export const QUOTE = 34;
export const COMMA = 44;
export const COLON = 58;
export const OPENER = 123;
export const CLOSER = 125;
const BACKSLASH = 92;

/**
 * Calls `visit` with each comma, colon and bracket, and with the closing quote of each string. A square
 * bracket is given as a curly one. `depth` counts the containers that are open after it.
 */
export function eachPunctuation(
  json: Uint8Array,
  visit: (sign: number, at: number, depth: number, stringStart: number) => void,
): void {
  let depth = 0;
  let stringStart = 0;
  for (let at = 0; at < json.length; at++) {
    let sign = json[at] as number;
    if (sign === QUOTE) {
      stringStart = at;
      for (at++; at < json.length && json[at] !== QUOTE; at++) if (json[at] === BACKSLASH) at++;
    } else if (sign !== COMMA && sign !== COLON) {
      // This bit turns a square bracket into a curly one.
      sign |= 32;
      if (sign === OPENER) depth++;
      else if (sign === CLOSER) depth--;
      else continue;
    }
    visit(sign, at, depth, stringStart);
  }
}
