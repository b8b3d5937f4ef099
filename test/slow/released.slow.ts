// What was released keeps working: today's build gives the answers of each released build.
import { mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { buildRelease, isInHistory } from '../released/build.js';
import { RUNS_OF } from '../released/command.js';
import { RUNS_SINCE_89A7A20 } from '../released/command-89a7a20.js';
import {
  asProcess,
  compareCall,
  compareRun,
  inProcess,
  load,
  shareOf,
} from '../released/compare.js';
import { CALLS, MISTAKES } from '../released/library.js';
import { acceleratedCall, CALLS_SINCE_89A7A20 } from '../released/library-89a7a20.js';
import { runs } from '../support/seed.js';
import { createProject } from '../types/project.js';

const RELEASES = [
  {
    commit: 'e27f9c0',
    build: ['scripts/build.js'],
    entries: ['lite', 'jit', 'matchers'],
    calls: CALLS,
    commands: RUNS_OF,
    processesPerCommand: 20,
    // What the command refused then, and reads now.
    nowRead: /a comment|a trailing comma|\[\]|The root is \$/,
    // Types that were unknown and are now inferred, and a number as a path, which was refused.
    looseTypes: /^.*\.is<(?:Map<)?unknown.*|^.*: a number is not a path\n.*/gm,
  },
  {
    commit: '89a7a20',
    build: ['--import=tsx', 'scripts/build.ts', '--no-types'],
    entries: ['lite', 'jit', 'matchers', 'json', 'migrate', 'typed'],
    calls: { ...CALLS, ...CALLS_SINCE_89A7A20 },
    commands: { ...RUNS_OF, ...RUNS_SINCE_89A7A20 },
    processesPerCommand: 1,
  },
];

for (const release of RELEASES) {
  const { commit, entries, calls, commands, nowRead, looseTypes } = release;
  const isThere = isInHistory(commit);
  if (!isThere) process.stderr.write(`Skipped a release: this clone's history lacks ${commit}.\n`);

  describe.runIf(isThere)(`as in ${commit}`, () => {
    let folder = '';
    /** The released build and today's. */
    let builds = [];
    const releasedText = (file) => readFileSync(join(folder, file), 'utf8');

    beforeAll(() => {
      folder = mkdtempSync(join(tmpdir(), 'stepwalk-'));
      buildRelease(release, folder);
      builds = [load(folder, entries), load('.', entries)];
    });
    afterAll(() => rmSync(folder, { recursive: true }));

    test('every export and method is still there', () => {
      const holders = ({ command: _, ...modules }) => {
        const { main, matchers } = modules;
        const instances = { compiled: main.compile('a'), cursor: main.at({}), rows: main.from([]) };
        return { ...modules, ...instances, eachMatcher: matchers.matchers, as: main.as };
      };
      const manual = ['api', 'extraction', 'rows']
        .map((page) => releasedText(`docs/${page}.md`))
        .join('');
      const [released, now] = builds.map(holders);
      for (const [holder, then] of Object.entries(released)) {
        // An instance also has private members, which the manual does not name.
        const names = ['compiled', 'cursor', 'rows'].includes(holder)
          ? [...manual.matchAll(/`\.(\w+)/g)].map(([, name]) => name).filter((name) => name in then)
          : Object.keys(then);
        const kinds = (object) => names.map((name) => `${name}: ${typeof object[name]}`);
        expect(names, holder).not.toEqual([]);
        expect(kinds(now[holder]), holder).toEqual(kinds(then));
      }
    });

    test('its type tests compile against the declarations of today', () => {
      const names = readdirSync(join(folder, 'test/types')).filter((name) =>
        /^(?!project|editor)[\w-]+\.ts$/.test(name),
      );
      const typeTest = (name) => {
        const text = releasedText(`test/types/${name}`);
        return looseTypes ? text.replace(looseTypes, '') : text;
      };
      const files = Object.fromEntries(names.map((name) => [name, typeTest(name)]));
      const project = createProject({ files, packages: ['zod', 'valibot', 'arktype'] });
      onTestFinished(project.remove);
      expect(names).toContain('calls.ts');
      expect(project.compile('typescript', { skipLibCheck: true })).toEqual({
        status: 0,
        output: '',
      });
    });

    test('most of the generated paths match', async () => {
      const matches = (cases, data) => builds[0].main.has(data, cases.path(data));
      expect(await shareOf(1000, matches)).toBeGreaterThan(0.75);
    });

    test.for(Object.keys(calls))('%s', async (name) => {
      const answers = async (cases, data) =>
        !(await compareCall(calls[name](cases, data), data, builds)).error;
      expect(await shareOf(runs(1000), answers)).toBeGreaterThan(0.5);
    });

    test.for(Object.keys(MISTAKES))('%s', async (name) => {
      const isRefused = async (cases, data) =>
        (await compareCall(MISTAKES[name](cases, data), data, builds)).error;
      expect(await shareOf(runs(1000), isRefused)).toBeGreaterThan(0.5);
    });

    test('the built command', async () => {
      const kinds = Object.values(commands);
      let done = 0;
      const prints = (cases, data) =>
        compareRun(
          kinds[done++ % kinds.length](cases, data),
          builds.map(asProcess),
          folder,
          nowRead,
        );
      expect(await shareOf(release.processesPerCommand * kinds.length, prints)).toBeGreaterThan(
        0.5,
      );
    }, 600_000);

    // The first release has no `accelerate`, and its command runs only as a process.
    if (commit === 'e27f9c0') return;

    test.for(Object.keys(commands))('stepwalk: %s', async (name) => {
      const sources = [await inProcess(folder), await inProcess('.')];
      const prints = (cases, data) => compareRun(commands[name](cases, data), sources, folder);
      expect(await shareOf(runs(250), prints)).toBeGreaterThan(0.5);
    });

    // This comes last, since nothing turns acceleration off again.
    test('accelerate', async () => {
      const answers = async (cases, data) =>
        !(await compareCall(acceleratedCall(cases, data), data, builds)).error;
      expect(await shareOf(runs(60), answers)).toBeGreaterThan(0.5);
    });
  });
}
