// What 200 typed `get` calls on a large recursive type add to a run of `tsc`.
import { strictEqual } from 'node:assert';
import { createRequire } from 'node:module';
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

const without = [
  "import { get } from 'stepwalk';",
  ...Array.from({ length: TYPES }, (_, type) => declarationOf(type)),
  'declare const root: Node0;',
];
// The annotation fails on `unknown`, so a call cannot be fast by giving up.
const calls = Array.from(
  { length: CALLS },
  (_, call) => `const value${call}: number | undefined = get(root, "${pathOf(call)}");`,
);
const project = createProject({
  files: { 'without.ts': without.join('\n'), 'with.ts': [...without, ...calls].join('\n') },
});

function secondsFor(compiler: string, file: string): number {
  const start = performance.now();
  const { status, output } = project.compile(compiler, { skipLibCheck: true }, [file]);
  strictEqual(status, 0, output);
  return (performance.now() - start) / 1000;
}

try {
  for (const compiler of COMPILERS) {
    const { version } = createRequire(import.meta.url)(`${compiler}/package.json`);
    const [slow, bare] = inTurns(
      ROUNDS,
      () => secondsFor(compiler, 'with.ts'),
      () => secondsFor(compiler, 'without.ts'),
    );
    const added = slow - bare;
    report({
      work: `${CALLS} typed \`get\` calls, added to \`tsc\` ${version}`,
      figure: `${Math.max(added, 0).toFixed(2)} s`,
    });
  }
} finally {
  project.remove();
}
