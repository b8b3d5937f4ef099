// Compiles the type tests beside this file, and the manual's page on types, as a user would.
import { readdirSync, readFileSync } from 'node:fs';
import { afterAll, describe, expect, test } from 'vitest';
import { blocksOf, rowsOf } from '../support/manual.js';
import { COMPILERS, createProject } from './project.js';

const PAGE = 'docs/types.md';
const CLEAN = { status: 0, output: '' };

const suites = Object.fromEntries(
  readdirSync('test/types')
    .filter((name) => !/^(project|editor|\w+\.slow)\.ts$/.test(name))
    .map((name) => [name, readFileSync(`test/types/${name}`, 'utf8')]),
);

const shownCalls = rowsOf(PAGE, 'Call', 'Type');
const manual = [
  "import { typeOf } from './exact.js';",
  ...blocksOf(PAGE).map(({ text }) => text),
  ...shownCalls.map(([call, type]) => `typeOf(${call}).is<${type}>();`),
].join('\n');

const MISTAKES = [
  "typeOf(get({ a: 1 }, 'a')).is<string>();",
  "typeOf(get({ a: 1 }, 'a')).is<number | undefined>();",
  "typeOf(get({ a: [1] }, 'a[0]')).is<number>();",
  "typeOf(get({ a: 1 }, 'a')).is<Any>();",
  "typeOf(get({ a: 1 }, 'a')).is<unknown>();",
  'typeOf(some<Any>()).is<unknown>();',
  'typeOf(some<Any[]>()).is<unknown[]>();',
  'typeOf(some<never>()).is<unknown>();',
];
const mistaken = [
  ...MISTAKES,
  "import { get } from 'stepwalk';",
  "import { type Any, some, typeOf } from './exact.js';",
].join('\n');

const LOOSE = `import { get, query } from 'stepwalk';
import { some, typeOf } from './exact.js';
typeOf(get(some<{ id: 1; a?: { b: string }[] }>(), 'a[0].b')).is<string>();
typeOf(query(some<{ a: Map<string, number> }>(), 'a.*')).is<number[]>();
typeOf(get(some<string[]>(), 'length')).is<unknown>();
typeOf(get(some<{ a: 1 }>(), '[0]')).is<unknown>();`;

const PLATFORM = `import { get, omit, pick, query, set } from 'stepwalk/typed';
import { some, typeOf } from './exact.js';
typeOf(get(some<Response>(), "headers['x-id']")).is<string | undefined>();
typeOf(get(some<Headers>(), 'Set-Cookie')).is<string | readonly string[] | undefined>();
typeOf(get(some<URL>(), 'searchParams.q')).is<string | readonly string[] | undefined>();
typeOf(query(some<FormData>(), '*')).is<(string | File | readonly (string | File)[])[]>();
typeOf(omit(some<Request>(), ['headers.authorization']).headers).is<Headers>();
typeOf(omit(some<URL>(), ['searchParams.key']).searchParams).is<URLSearchParams>();
typeOf(pick(some<URLSearchParams>(), ['q'])).is<URLSearchParams>();
set(some<URL>(), 'searchParams.page', 2);
// @ts-expect-error: it would be stored as "[object Object]"
set(some<Headers>(), 'accept', {});`;

const project = createProject({
  files: {
    ...suites,
    'manual.ts': manual,
    'mistaken.mts': mistaken,
    'guide.mts': blocksOf('docs/guide.md')
      .flatMap(({ language, text }) => (language === 'js' ? text : []))
      .join('\n'),
    'loose.mts': LOOSE,
    'platform.mts': PLATFORM,
  },
  packages: [
    'zod',
    'valibot',
    'arktype',
    '@trpc/server',
    'hono',
    '@hono/standard-validator',
    '@types/node',
  ],
});
afterAll(project.remove);

test('the page on types has tables to check', () => {
  expect(shownCalls.length).toBeGreaterThan(10);
});

describe.for(COMPILERS)('%s', (compiler) => {
  test.for([
    ['strict', { declaration: true }],
    ['the strictest', { noUncheckedIndexedAccess: true, exactOptionalPropertyTypes: true }],
  ])('infers the expected types under %s options', ([, options]) => {
    expect(project.compile(compiler, { ...options, skipLibCheck: true }, ['*.ts'])).toEqual(CLEAN);
  });

  test("compiles the guide's code", () => {
    const options = { types: ['node'], skipLibCheck: true };
    expect(project.compile(compiler, options, ['guide.mts'])).toEqual(CLEAN);
  });

  test('infers without strict options too', () => {
    const options = { strict: false, skipLibCheck: true };
    expect(project.compile(compiler, options, ['loose.mts'])).toEqual(CLEAN);
  });

  test('infers the names of Headers, URLSearchParams and FormData', () => {
    const options = { lib: ['ES2023', 'DOM', 'DOM.Iterable'], skipLibCheck: true };
    expect(project.compile(compiler, options, ['platform.mts'])).toEqual(CLEAN);
  });

  test('refuses each wrong expectation, and nothing in the declarations', () => {
    const { output } = project.compile(compiler, { skipLibCheck: false }, ['mistaken.mts']);
    const errors = output
      .trim()
      .split('\n')
      .map((line) => line.replace(/,\d+\): error (\w+).*/, ') $1'));
    expect(errors).toEqual(MISTAKES.map((_, at) => `mistaken.mts(${at + 1}) TS2554`));
  });
});
