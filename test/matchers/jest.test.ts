// The matchers in Jest, from the built package.
import { readFileSync } from 'node:fs';
import { expect, onTestFinished, test } from 'vitest';
import { createProject } from '../types/project.js';

const JEST_TEST = `const { path } = require('stepwalk');
const { matchers } = require('stepwalk/matchers');
require('./suite.cjs')({ test, expect, matchers, path });`;

test('the same tests pass in Jest', () => {
  const files = {
    'suite.cjs': readFileSync('test/matchers/suite.cjs', 'utf8'),
    'matchers.test.cjs': JEST_TEST,
    'jest.config.json': '{ "transform": {}, "cacheDirectory": "<rootDir>/cache" }',
  };
  const project = createProject({ files });
  onTestFinished(project.remove);
  const { status, output } = project.run('jest/bin/jest.js', '--no-watchman', '--no-colors');
  expect(output).toMatch(/^Tests: +(\d\d+) passed, \1 total$/m);
  expect(status).toBe(0);
});
