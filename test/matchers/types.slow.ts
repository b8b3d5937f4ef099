// The matchers' types, in projects that each have one test framework, with every declaration checked.
import { describe, expect, onTestFinished, test } from 'vitest';
import { COMPILERS, createProject } from '../types/project.js';
import { USES, VITEST_USES } from './uses.js';

// The outline of @types/jest, which declares Jest's globals.
const JEST_GLOBALS = `
declare const expect: jest.Expect;
declare namespace jest {
  interface Matchers<R, T = {}> { toEqual(expected: unknown): R }
  interface InverseAsymmetricMatchers {}
  interface Expect {
    <T>(actual: T): Matchers<void, T> & { not: Matchers<void, T>; resolves: Matchers<Promise<void>, T> & { not: Matchers<Promise<void>, T> } };
    any(kind: unknown): unknown;
    extend(matchers: Record<string, (actual: any, ...rest: any[]) => { pass: boolean }>): void;
    not: InverseAsymmetricMatchers;
  }
}`;

const JEST_CALLS = `
import { expect, jest } from '@jest/globals';
expect(jest.fn<(user: { id: number }) => void>()).toHaveBeenCalledWith(expect.toHavePath('id'));`;

const PROJECTS = {
  'Vitest 4': {
    files: { 'uses.ts': VITEST_USES },
    packages: ['vitest'],
    options: { module: 'Node16' },
  },
  'Vitest 4 and a bundler': {
    files: { 'uses.ts': VITEST_USES },
    packages: ['vitest'],
    options: { module: 'ESNext', moduleResolution: 'Bundler' },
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
