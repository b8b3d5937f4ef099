// Uses of the matchers that must compile, and mistakes that must not, for any framework's `expect`.

export const USES = `
import { compile } from 'stepwalk';
import { matchers } from 'stepwalk/matchers';

expect.extend(matchers);
expect({}).toHavePath('a');
expect({}).not.toHavePath(['a', 0], undefined);
expect({}).toHavePath(compile('a'), expect.any(Number));
expect({}).toMatchPaths({ 'a.b': 1 });
expect({}).toEqual({ a: expect.toHavePath('b'), c: expect.not.toMatchPaths({ d: 1 }) });
export const settled: Promise<void> = expect(Promise.resolve({})).resolves.toHavePath('a');
export const negated: Promise<void> = expect(Promise.resolve({})).resolves.not.toMatchPaths({ a: 1 });
// @ts-expect-error
export const immediate: Promise<void> = expect({}).toHavePath('a');
// @ts-expect-error
expect({}).toHavePath(true);
// @ts-expect-error
expect({}).toMatchPaths('a');
// @ts-expect-error
expect.toHavePath();
`;

export const VITEST_USES = `import { expect } from 'vitest';${USES}
export const polled: Promise<void> = expect.poll(() => ({})).toHavePath('a');
expect.soft({}).toMatchPaths({ a: 1 });`;
