// The matchers in Jest, from the built package.
import { readFileSync } from 'node:fs';
import { expect, onTestFinished, test } from 'vitest';
import { createProject } from '../types/project.js';

const JEST_TEST = `const { path } = require('stepwalk');
const { matchers } = require('stepwalk/matchers');
require('./suite.cjs')({ test, expect, matchers, path });`;

// The first test resets the modules before any parser has loaded, and the second after one has.
const RESET_TEST = `const thrownBy = (run) => { try { run(); } catch (error) { return error; } };
test.each(['first', 'second'])('the %s copy throws its own PathSyntaxError', () => {
  const before = require('stepwalk');
  jest.resetModules();
  const after = require('stepwalk');
  expect(after.PathSyntaxError).not.toBe(before.PathSyntaxError);
  for (const { compile, query, PathSyntaxError } of [before, after]) {
    expect(thrownBy(() => compile('a['))).toBeInstanceOf(PathSyntaxError);
    expect(query([{ a: 'x' }, { a: 'y' }], '[?match(@.a, "x")].a')).toEqual(['x']);
  }
  jest.resetModules();
});`;

/** Runs Jest on the files, checks that nothing fails, and gives the number of tests. */
function passedInJest(files) {
  const config = '{ "transform": {}, "cacheDirectory": "<rootDir>/cache" }';
  const project = createProject({ files: { ...files, 'jest.config.json': config } });
  onTestFinished(project.remove);
  const { status, output } = project.run('jest/bin/jest.js', '--no-watchman', '--no-colors');
  expect(output).toMatch(/^Tests: +(\d+) passed, \1 total$/m);
  expect(status).toBe(0);
  return Number(/^Tests: +(\d+)/m.exec(output)[1]);
}

test('the same tests pass in Jest', () => {
  const suite = readFileSync('test/matchers/suite.cjs', 'utf8');
  expect(passedInJest({ 'suite.cjs': suite, 'matchers.test.cjs': JEST_TEST })).toBeGreaterThan(9);
});

test('after jest.resetModules() the parser uses the classes of the copy that loads it', () => {
  expect(passedInJest({ 'reset.test.cjs': RESET_TEST })).toBe(2);
});
