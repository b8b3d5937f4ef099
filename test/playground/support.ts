// The worker's methods, called directly.
import { createMethods } from '../../src/playground/worker/methods.js';

/** Keys that break careless quoting, escaping or property access. */
export const AWKWARD_KEYS = [
  "it's",
  'say "hi"',
  'back\\slash',
  '$HOME `id` $(id) !!',
  '<img src=x onerror=alert(1)>',
  '</script>',
  'a.b',
  'content-type',
  'a+b',
  'line\nbreak',
  'line\u2028separator',
  '名前',
  '😀',
  '__proto__',
  'flatten',
  '--help',
  '-1',
  '7',
  '$',
  '@',
  '/a',
  '',
];

export const AWKWARD_TEXT = `{${AWKWARD_KEYS.map((key, at) => `${JSON.stringify(key)}: ${100 + at}`)}}`;

export function workerWith(text: string, name?: string) {
  const methods = createMethods();
  const summary = methods.load({ text, name });
  const run = (path: string, options = {}) =>
    methods.run({ path, strict: false, view: 'matches', page: 0, ...options });
  return {
    methods,
    summary,
    run,
    listed: (path: string, options = {}) =>
      run(path, options).page.content.entries.map(({ path, preview }) => [path, preview]),
    highlighted(path: string) {
      const edges = [...methods.highlight({ path, strict: false })];
      return edges.flatMap((from, at) => (at % 2 ? [] : text.slice(from, edges[at + 1])));
    },
    pick: (part: string, strict = false) => methods.pick({ offset: text.indexOf(part), strict }),
    written: (path: string, flat = false) => methods.write({ path, strict: false, flat }),
  };
}
