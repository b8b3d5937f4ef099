// What the fuzzer feeds. A target's `run` throws unless the outcome is a result or one of our errors.
import { deepStrictEqual, ok, strictEqual } from 'node:assert';
import {
  ConflictError,
  compile,
  flatten,
  has,
  LimitError,
  PathSyntaxError,
  path,
  unflatten,
} from 'stepwalk';
import { scan } from '../../grammar/scanner.js';

const DATA = { a: [{ b: 1, c: 'ab' }, [2, null]], b: new Map([['a', true]]), 0: '' };

function tolerating(errors, run) {
  try {
    return run();
  } catch (error) {
    if (!errors.some((type) => error instanceof type)) throw error;
    return error;
  }
}

export const pathParser = {
  name: 'the path parser',
  seeds: [
    ...[
      'a[0].b',
      '$[\'a\', "b"][1:-1:2]',
      '..a.*^~',
      'a\\.b.[0]',
      "['\\u0061\\n']",
      '/a/0',
      'a[(@.length-1)]',
    ],
    ...[
      "$.a[?@.b >= 1.5e0 && !(@.c == 'ab' || $.b)]",
      "a[?match(@.c, 'a.*') && count(@..*) > length(@)]",
    ],
    ...[
      "a[?@.c =~ /^a\\w+$/i || key(@) in [0, 'x', null]]",
      "a[?(@.c.includes('a') and @.b+1 = 2)]",
    ],
  ],
  pieces: [
    ...'.[]()\'",*?!=<>&|~^$@:-+/\\ \n01ab😀\ud800\0‘“',
    ...[
      '..',
      '==',
      '&&',
      '=~',
      ' in ',
      'true',
      'value(',
      '[?',
      '@.',
      '\\u',
      '9007199254740993',
      'typeof ',
      ' nin ',
      '.length()',
      'undefined',
    ],
  ],
  run(text, random) {
    const strict = random() < 0.2;
    const result = tolerating([PathSyntaxError, LimitError], () => compile(text, { strict }));
    if (result instanceof PathSyntaxError) {
      ok(result.offset >= 0 && result.offset <= text.length);
      ok(!/Expecting|Redundant input|[^\P{Cc}\n]/u.test(result.message), result.message);
    } else if (!(result instanceof LimitError)) {
      if (!strict) strictEqual(result.singular, Array.isArray(scan(text)));
      tolerating([LimitError], () =>
        deepStrictEqual(result.query(DATA), compile(text).query(DATA)),
      );
    }
  },
};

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
  run(source, random) {
    const text = ['', 'a', 'abd', 'aA-1', '😀\n'][Math.floor(random() * 5)];
    const flags = random() < 0.5 ? '' : 'i';
    const literal = random() < 0.3;
    const found = tolerating([PathSyntaxError, LimitError], () =>
      has([text], literal ? `[?@ =~ /${source}/${flags}]` : path`[?search(@, ${source})]`),
    );
    // Native patterns differ on `\-` and on a quantified anchor, and backtrack on large counts.
    if (found === true && !/\\-|[$^bB][*+?{]|\d\d|(?<!\\)\//.test(source)) {
      ok(new RegExp(source, literal ? `u${flags}` : 'u').test(text));
    }
  },
};

export const flatKeyReader = {
  name: "unflatten's key reader",
  seeds: [
    'a.b[0].c\na.b[1]\na.d',
    "['a.b']['\\u0041'][2]\n$",
    'a.0.b\na.1\n__proto__.x',
    '[1][0]\n[0].first name',
  ],
  pieces: [
    ...".[]'\\\n01a_$ \ud800",
    '[0]',
    "['",
    "']",
    '..',
    '__proto__',
    'constructor',
    '4000000000',
    '\\u',
  ],
  run(text, random) {
    const pick = (...choices) => choices[Math.floor(random() * choices.length)];
    const options = {
      separator: pick('.', '.', '_', '__'),
      arrays: pick('brackets', 'dots'),
      onConflict: pick('throw', 'first', 'last'),
    };
    const pairs = text.split('\n').map((key, at) => [key, at]);
    const nested = tolerating([ConflictError, LimitError], () => unflatten(pairs, options));
    if (nested instanceof Error) return;
    const flat = flatten(nested);
    deepStrictEqual(flatten(unflatten(flat)), flat);
    if (options.onConflict === 'throw')
      strictEqual(Object.values(flat).filter((value) => value !== null).length, pairs.length);
    strictEqual(Object.keys(Object.prototype).length, 0);
  },
};
