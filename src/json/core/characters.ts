// The bytes of JSON's syntax.

export const TAB = 9;
export const LINE_FEED = 10;
export const RETURN = 13;
export const SPACE = 32;
export const QUOTE = 34;
export const STAR = 42;
export const PLUS = 43;
export const COMMA_SIGN = 44;
export const MINUS = 45;
export const POINT = 46;
export const SLASH = 47;
export const ZERO = 48;
export const COLON_SIGN = 58;
export const OPEN_ARRAY = 91;
export const BACKSLASH = 92;
export const LETTER_E = 101;
export const LETTER_U = 117;
export const OPEN_OBJECT = 123;
export const CLOSE_OBJECT = 125;

/** Setting this bit makes a letter lower case, and a square bracket a curly one. */
export const FOLD = 32;
/** Added to an opening bracket, this gives its closing one. */
export const TO_CLOSER = 2;
