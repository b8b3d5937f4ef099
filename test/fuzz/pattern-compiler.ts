// Fuzz target: a pattern is valid exactly when the ABNF derives it, and then it matches exactly the
// texts that a native RegExp matches.
import { deepStrictEqual, ok } from 'node:assert';
import { LimitError, PathSyntaxError, path, query } from 'stepwalk';
import { AMBIGUOUS_CLASS, derives, FULL, grammarWith } from '../grammar/abnf.js';
import { tolerating } from './tolerating.js';

const TEXTS = ['', 'a', 'b', 'ad', 'abd', 'aa\n', 'aA-1', 'A.', '1/', '😀\n'];
const LONGEST_TEXT = 4;
/** A native pattern may backtrack without end on a longer source. */
const LONGEST_SOURCE = 100;

/** RFC 9485, with anchors: a pattern literal without JavaScript's forms. */
const I_REGEXP = grammarWith(
  'piece = atom [quantifier]',
  'atom = plain / "/" / escape / named-class / class / "." / "^" / "$" / "(" choice ")"',
  'escape = "\\" (%x28-2B / "-" / "." / "?" / %x5B-5E / %x7B-7D / %s"n" / %s"r" / %s"t")',
  'named-class = "\\" "p" "{" category "}"',
);

/** One piece of a valid pattern, as JavaScript writes it. */
function nativePiece(piece) {
  if (piece === '.') return '[^\\n\\r]';
  // JavaScript has no quantifier on a bare anchor, and no `\-` outside a class.
  if (/^([$^]|\\b|\\B)$/.test(piece)) return `(?:${piece})`;
  if (piece === '\\-') return '-';
  if (piece[0] !== '{') return piece;
  const [min, max] = piece.match(/\d+/g).map(Number);
  // Counts beyond the text's length all match alike, and large ones make it backtrack.
  return min > max ? piece : piece.replace(/\d+/g, (count) => Math.min(count, LONGEST_TEXT + 1));
}

/** The native form of a pattern that the ABNF derives, unless a count or a range runs backwards. */
function native(source, whole, flags) {
  const body = source.replace(/\\p\{\w+\}|\[(?:\\.|[^\]])*\]|\{[\d,]+\}|\\?./gisu, nativePiece);
  const built = tolerating(
    [SyntaxError],
    () => new RegExp(whole ? `^(?:${body})$` : body, `u${flags}`),
  );
  return built instanceof RegExp ? built : undefined;
}

export const patternCompiler = {
  name: 'the pattern compiler',
  seeds: [
    'a(b|c)*d',
    '^[a-c-]{1,3}$',
    '[^\\p{Lu}\\]]+\\.?',
    '(a{2,}|\\P{L})?\\n',
    '(?:\\d\\b|\\w+?)\\/',
  ],
  pieces: [...'()[]{}|*+?.^$-\\,019abA😀\ud800', '\\p{L}', '{2}', '{999}', '(?', '\\d', '[^'],
  outcomes: ['invalid', 'matches some', 'matches none'],
  run(source, random) {
    const form = ['literal', 'search', 'match'][Math.floor(random() * 3)];
    const flags = form === 'literal' && random() < 0.5 ? 'i' : '';
    const found = tolerating([PathSyntaxError, LimitError], () => {
      if (form === 'literal') return query(TEXTS, `[?@ =~ /${source}/${flags}]`);
      return query(
        TEXTS,
        form === 'match' ? path`[?match(@, ${source})]` : path`[?search(@, ${source})]`,
      );
    });
    if (found instanceof LimitError || AMBIGUOUS_CLASS.test(source)) return 'unchecked';
    const derived = derives(form === 'literal' ? FULL : I_REGEXP, 'choice', source);
    const expected = derived && native(source, form === 'match', flags);
    if (!expected) {
      if (form !== 'literal') deepStrictEqual(found, []);
      // A slash ends the literal early, and what follows may still be a valid filter.
      else ok(found instanceof PathSyntaxError || source.includes('/'), 'it was accepted');
      return 'invalid';
    }
    ok(Array.isArray(found), found.message);
    const texts = source.length > LONGEST_SOURCE ? found : TEXTS;
    deepStrictEqual(
      found,
      texts.filter((text) => expected.test(text)),
    );
    return found.length > 0 ? 'matches some' : 'matches none';
  },
};
