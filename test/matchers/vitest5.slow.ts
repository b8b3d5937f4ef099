// The matchers in Vitest 5. It needs Node 22, so it is installed in a project of its own.
import { readFileSync } from 'node:fs';
import { afterAll, describe, expect, test } from 'vitest';
import { COMPILERS, createProject } from '../types/project.js';
import { VITEST_USES } from './uses.js';

const VITEST_TEST = `import { path } from 'stepwalk';
import { matchers } from 'stepwalk/matchers';
import { expect, test } from 'vitest';
import defineTests from './suite.cjs';
defineTests({ test, expect, matchers, path });`;

const project = createProject({
  files: {
    'uses.ts': VITEST_USES,
    'suite.cjs': readFileSync('test/matchers/suite.cjs', 'utf8'),
    'matchers.test.js': VITEST_TEST,
  },
  fromRegistry: ['vitest@5.1.2', '@types/node@24'],
});
afterAll(project.remove);

describe.for(COMPILERS)('%s', (compiler) => {
  test.for([{ module: 'NodeNext' }, { module: 'ESNext', moduleResolution: 'Bundler' }])(
    'accepts the matchers with Vitest 5 and module $module',
    (options) => {
      const settings = { skipLibCheck: false, lib: ['ESNext', 'DOM'], ...options };
      expect(project.compile(compiler, settings)).toEqual({ status: 0, output: '' });
    },
  );
});

test.skipIf(Number.parseInt(process.versions.node, 10) < 22)(
  'the same tests pass in Vitest 5',
  () => {
    const { status, output } = project.run('vitest/vitest.mjs', 'run', '--no-color');
    expect(output).toMatch(/RUN +v5\./);
    expect(output).toMatch(/Tests +(\d\d+) passed \(\1\)/);
    expect(status).toBe(0);
  },
);
