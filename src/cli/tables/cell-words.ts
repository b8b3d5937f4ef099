// How spreadsheets in various languages write booleans and numbers.

const TRUE = /^(?:true|wahr|vrai|verdadero|verdadeiro|vero|waar)$/i;
const FALSE = /^(?:false|falsch|faux|falso|onwaar)$/i;

export const DECIMAL_COMMA = /^-?\d+,\d+(?:e[+-]?\d+)?$/i;

export function booleanIn(text: string): boolean | undefined {
  return TRUE.test(text) || FALSE.test(text) ? TRUE.test(text) : undefined;
}
