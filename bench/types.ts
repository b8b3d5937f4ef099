// What 200 typed calls on a large recursive type add to a run of `tsc`, and how long a completion takes.
import { strictEqual } from 'node:assert';
import { createRequire } from 'node:module';
import { CARET, openEditor } from '../test/types/editor.js';
import { COMPILERS, createProject } from '../test/types/project.js';
import { inTurns, ROUNDS } from './support/measure.js';
import { report } from './support/rows.js';

const CALLS = 200;
const TYPES = 50;
const FIELDS = 30;

/** A member that leads from one type to another. */
type Link = [name: string, typeFor: (to: string) => string, stepInto: string];

const LINKS: Link[] = [
  ['next', (to) => to, ''],
  ['parent', (to) => `${to} | null | undefined`, ''],
  ['children', (to) => `${to}[]`, '[0]'],
  ['siblings', (to) => `readonly ${to}[]`, '[*]'],
  ['pair', (to) => `[string, ${to}]`, '[-1]'],
  ['byName', (to) => `Record<string, ${to}>`, "['a.b']"],
  ['byId', (to) => `Map<number, ${to}>`, '.7'],
  ['either', (to) => `${to} | Node0 | string`, ''],
];

function declarationOf(type: number): string {
  const fields = Array.from({ length: FIELDS }, (_, field) => `field${field}: number;`);
  const links = LINKS.map(
    ([name, of], at) => `${name}: ${of(`Node${(type * 7 + at + 1) % TYPES}`)};`,
  );
  return `interface Node${type} { kind: ${type}; ${[...fields, ...links].join(' ')} }`;
}

/** A path of four to eight links. The first three encode the call's number, so each path is new. */
function pathOf(call: number): string {
  const links = Array.from({ length: 4 + (call % 5) }, (_, depth) => {
    const [name, , step] = LINKS[
      (Math.floor(call / LINKS.length ** (depth % 3)) + depth) % LINKS.length
    ] as Link;
    return name + step;
  });
  return `${links.join('.')}.field${call % FIELDS}`;
}

const ENTRIES = ['stepwalk', 'stepwalk/typed'];

/** Each annotation fails on `unknown`, so a call cannot be fast by giving up. */
const FORMS: ((path: string) => string)[] = [
  (path) => `number | undefined = s.get(root, "${path}")`,
  (path) => `number[] = s.query(root, "${path}")`,
  (path) => `number = s.get(root, "${path}", 0)`,
  (path) => `Node0 = s.set(root, "${path}", 1)`,
  (path) => `Node0 = s.updateIn(root, "${path}", (value) => (value ?? 0) + 1)`,
  (path) => `number | undefined = s.at(root, "${path}").value()`,
  (path) => `{ kind: 0 } = s.pick(root, ["kind", "${path}"])`,
];
const calls = Array.from(
  { length: CALLS },
  (_, call) => `const value${call}: ${FORMS[call % FORMS.length]?.(pathOf(call))};`,
).join('\n');

const preludeFor = (entry: string) =>
  [
    `import * as s from '${entry}';`,
    ...Array.from({ length: TYPES }, (_, type) => declarationOf(type)),
    'declare const root: Node0;\n',
  ].join('\n');

const project = createProject({
  files: Object.fromEntries(
    ENTRIES.flatMap((entry, at) => [
      [`without${at}.ts`, preludeFor(entry)],
      [`with${at}.ts`, preludeFor(entry) + calls],
    ]),
  ),
});

function secondsFor(compiler: string, file: string): number {
  const start = performance.now();
  const { status, output } = project.compile(compiler, { skipLibCheck: true }, [file]);
  strictEqual(status, 0, output);
  return (performance.now() - start) / 1000;
}

/** The median of completions at the end of the file of calls. Each follows an edit, so nothing is cached. */
function millisecondsToComplete(entry: string): number {
  const editor = openEditor(project.folder, preludeFor(entry) + calls);
  const times = Array.from({ length: 11 }, (_, call) => {
    const start = performance.now();
    const offers = editor.offers(`s.get(root, "${pathOf(call).replace(/\w+$/, CARET)}")`);
    strictEqual(offers.length, 1 + FIELDS + LINKS.length);
    return performance.now() - start;
  });
  return times.sort((one, other) => one - other)[times.length >> 1] as number;
}

try {
  for (const [at, entry] of ENTRIES.entries()) {
    for (const compiler of COMPILERS) {
      const { version } = createRequire(import.meta.url)(`${compiler}/package.json`);
      const [slow, bare] = inTurns(
        ROUNDS,
        () => secondsFor(compiler, `with${at}.ts`),
        () => secondsFor(compiler, `without${at}.ts`),
      );
      report({
        work: `${CALLS} typed calls from \`${entry}\`, added to \`tsc\` ${version}`,
        figure: `${Math.max(slow - bare, 0).toFixed(2)} s`,
      });
    }
    report({
      work: `One completion from \`${entry}\`, in that file`,
      figure: `${millisecondsToComplete(entry).toFixed(0)} ms`,
    });
  }
} finally {
  project.remove();
}
