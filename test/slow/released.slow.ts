// What was released keeps working: today's build gives the released build's answers.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { inspect } from 'node:util';
import fc from 'fast-check';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { buildRelease, hasRelease, RELEASE } from '../released/build.js';
import { Cases } from '../released/cases.js';
import { RUNS_OF } from '../released/command.js';
import { CALLS, MISTAKES } from '../released/library.js';
import { runs } from '../support/seed.js';

const ENTRIES = { main: '', lite: '/lite', jit: '/jit', matchers: '/matchers' };
/** What the command refused then, and reads now. */
const NOW_READ = /a comment|a trailing comma|\[\]|The root is \$/;
const NEW_WARNING = /^(stepwalk: the column \w+ never matched|For a row per element).*\n/gm;
const IN_FULL = { depth: null, maxArrayLength: null, maxStringLength: null };

function load(folder) {
  const manifest = resolve(folder, 'package.json');
  const require = createRequire(manifest);
  const entries = Object.entries(ENTRIES).map(([name, end]) => [name, require(`stepwalk${end}`)]);
  const command = resolve(folder, JSON.parse(readFileSync(manifest, 'utf8')).bin.stepwalk);
  return { ...Object.fromEntries(entries), command };
}

/** What a call gives or throws, and what it leaves of the data. */
function outcomeOf(call, build, data) {
  const copy = structuredClone(data);
  try {
    const result = call(build, copy);
    return { result, isTheData: result === copy, data: copy };
  } catch (error) {
    const { name, code, offset } = error;
    return { error: { name, code, offset, class: error.constructor.name }, data: copy };
  }
}

/** Runs `compare` on many cases, and gives the share for which it returned true. */
function shareOf(numRuns, compare) {
  let count = 0;
  const property = fc.property(fc.noBias(fc.noShrink(fc.integer())), (seed) => {
    const cases = new Cases(seed);
    if (compare(cases, cases.container())) count++;
  });
  fc.assert(property, { numRuns });
  return count / numRuns;
}

const isInHistory = hasRelease();
if (!isInHistory)
  process.stderr.write(`Skipped the released API: this clone's history lacks ${RELEASE}.\n`);

describe.runIf(isInHistory)(`as in ${RELEASE}`, () => {
  let folder = '';
  let released = {};
  let today = {};

  beforeAll(() => {
    folder = mkdtempSync(join(tmpdir(), 'stepwalk-'));
    buildRelease(folder);
    [released, today] = [load(folder), load('.')];
  });
  afterAll(() => rmSync(folder, { recursive: true }));

  function compared(call, data) {
    const [then, now] = [released, today].map((build) => outcomeOf(call, build, data));
    // As text, so that the order of keys counts too.
    expect(inspect(now, IN_FULL), JSON.stringify(data)).toBe(inspect(then, IN_FULL));
    return then;
  }

  test('every export and method is still there', () => {
    const holders = ({ main, lite, jit, matchers }) => ({
      ...{ main, lite, jit, matchers, eachMatcher: matchers.matchers, as: main.as },
      ...{ compiled: main.compile('a'), cursor: main.at({}), rows: main.from([]) },
    });
    const manual = ['api', 'extraction', 'rows']
      .map((page) => readFileSync(join(folder, `docs/${page}.md`), 'utf8'))
      .join('');
    const now = holders(today);
    for (const [holder, then] of Object.entries(holders(released))) {
      // An instance also has private members, which the manual does not name.
      const names = ['compiled', 'cursor', 'rows'].includes(holder)
        ? [...manual.matchAll(/`\.(\w+)/g)].map(([, name]) => name).filter((name) => name in then)
        : Object.keys(then);
      const kinds = (object) => names.map((name) => `${name}: ${typeof object[name]}`);
      expect(names, holder).not.toEqual([]);
      expect(kinds(now[holder]), holder).toEqual(kinds(then));
    }
  });

  test('most of the generated paths match', () => {
    const matches = (cases, data) => released.main.has(data, cases.path(data));
    expect(shareOf(1000, matches)).toBeGreaterThan(0.75);
  });

  test.for(Object.keys(CALLS))('%s', (name) => {
    const answers = (cases, data) => !compared(CALLS[name](cases, data), data).error;
    expect(shareOf(runs(2000), answers)).toBeGreaterThan(0.5);
  });

  test.for(Object.keys(MISTAKES))('%s', (name) => {
    const isRefused = (cases, data) => compared(MISTAKES[name](cases, data), data).error;
    expect(shareOf(runs(2000), isRefused)).toBeGreaterThan(0.5);
  });

  test.for(Object.keys(RUNS_OF))('stepwalk %s', (name) => {
    const prints = (cases, data) => {
      const run = RUNS_OF[name](cases, data);
      writeFileSync(join(folder, 'e.csv'), run.expectations ?? '');
      const [then, now] = [released, today].map(({ command }) => {
        const options = { input: run.input, cwd: folder, encoding: 'utf8' };
        const { status, stdout, stderr } = spawnSync(
          process.execPath,
          [command, ...run.args],
          options,
        );
        const complaints = stderr.replace(NEW_WARNING, '');
        return { status, stdout, complains: complaints !== '', stderr };
      });
      if (NOW_READ.test(then.stderr)) return false;
      then.stderr = now.stderr;
      expect(now, inspect(run, IN_FULL)).toEqual(then);
      return then.status < 2 && then.stdout !== '';
    };
    // Each case starts two processes.
    expect(shareOf(Math.ceil(runs(2000) / 50), prints)).toBeGreaterThan(0.5);
  });
});
