// The limits on a path's text. Those on data and on work are in src/limits/.

/** In UTF-16 code units. */
export const MAX_PATH_LENGTH = 65_536;

/** Brackets and parentheses inside one another. */
export const MAX_PATH_NESTING = 64;
