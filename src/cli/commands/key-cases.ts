// The choices of --transform-key, which stand in for the library's `transformKey` function.

const WORD_BREAK = /[\s_-]+|(?<=[\p{Ll}\d])(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}\p{Ll})/u;

/** Leading marks, as in `_id`, are part of the name and stay. */
function recased(join: (words: string[]) => string): (name: string) => string {
  return (name) =>
    name.replace(/[^\s_-].*/s, (rest) =>
      join(rest.split(WORD_BREAK).map((word) => word.toLowerCase())),
    );
}

const capitalised = (word: string) => word.replace(/^./u, (first) => first.toUpperCase());

export const KEY_CASES = {
  lower: (name: string) => name.toLowerCase(),
  upper: (name: string) => name.toUpperCase(),
  camel: recased((words) => words.map((word, at) => (at > 0 ? capitalised(word) : word)).join('')),
  snake: recased((words) => words.join('_')),
  kebab: recased((words) => words.join('-')),
};
