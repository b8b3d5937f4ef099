// The matchers' types, in projects that each have one test framework, with every declaration checked.
import { describe, expect, onTestFinished, test } from 'vitest';
import { COMPILERS, createProject } from '../types/project.js';

const USES = `
import { compile } from 'stepwalk';
import { matchers } from 'stepwalk/matchers';

expect.extend(matchers);
expect({}).toHavePath('a');
expect({}).not.toHavePath(['a', 0], undefined);
expect({}).toHavePath(compile('a'), expect.any(Number));
expect({}).toMatchPaths({ 'a.b': 1 });
expect({}).toEqual({ a: expect.toHavePath('b'), c: expect.not.toMatchPaths({ d: 1 }) });
export const settled = expect(Promise.resolve({})).resolves.toHavePath('a');
// @ts-expect-error
expect({}).toHavePath(1);
// @ts-expect-error
expect({}).toMatchPaths('a');
// @ts-expect-error
expect.toHavePath();
`;

// The outline of @types/jest, which declares Jest's globals.
const JEST_GLOBALS = `
declare const expect: jest.Expect;
declare namespace jest {
  interface Matchers<R, T = {}> { toEqual(expected: unknown): R }
  interface InverseAsymmetricMatchers {}
  interface Expect {
    <T>(actual: T): Matchers<void, T> & { not: Matchers<void, T>; resolves: Matchers<Promise<void>, T> };
    any(kind: unknown): unknown;
    extend(matchers: Record<string, (actual: any, ...rest: any[]) => { pass: boolean }>): void;
    not: InverseAsymmetricMatchers;
  }
}`;

const JEST_CALLS = `
import { expect, jest } from '@jest/globals';
expect(jest.fn<(user: { id: number }) => void>()).toHaveBeenCalledWith(expect.toHavePath('id'));`;

const PROJECTS = {
  Vitest: {
    files: { 'uses.ts': `import { expect } from 'vitest';${USES}` },
    packages: ['vitest', '@vitest/expect'],
    options: { module: 'Node16' },
  },
  '@jest/globals': {
    files: { 'uses.cts': JEST_CALLS + USES },
    packages: ['@jest/globals', 'expect', '@types/node'],
    options: { types: ['node'] },
  },
  "Jest's global types": { files: { 'uses.cts': USES, 'jest.d.ts': JEST_GLOBALS } },
  'no test framework': { files: { 'uses.ts': "export { matchers } from 'stepwalk/matchers';" } },
};

describe.for(COMPILERS)('%s', (compiler) => {
  test.for(Object.keys(PROJECTS))('accepts the matchers with %s', (name) => {
    const { options, ...contents } = PROJECTS[name];
    const project = createProject(contents);
    onTestFinished(project.remove);
    const settings = { skipLibCheck: false, lib: ['ESNext', 'DOM'], ...options };
    expect(project.compile(compiler, settings)).toEqual({ status: 0, output: '' });
  });
});
