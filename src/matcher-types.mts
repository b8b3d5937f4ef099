// Adds the matchers to the types of Vitest and Jest. In the published declarations, an addition to
// a module that is not installed is ignored. This is an ES module because Vitest's types are.
import type { Path } from './index.js';

interface PathMatchers<Result> {
  /**
   * Checks that a path has a match, or that its value equals `expected`. A path that can match
   * several values is compared with the list of its matches.
   *
   * @example expect(order).toHavePath('items[*].id', [1, 2])
   */
  toHavePath(path: Path, expected?: unknown): Result;
  /**
   * Checks each path against its value, and reports every mismatch at once.
   *
   * @example expect(order).toMatchPaths({ 'customer.name': 'Ada', total: expect.any(Number) })
   */
  toMatchPaths(expected: Readonly<Record<string, unknown>>): Result;
}

type AsymmetricPathMatchers = PathMatchers<{ asymmetricMatch(value: unknown): boolean }>;

/** What the built-in matchers of an assertion return: nothing, or a promise after `.resolves`. */
type ResultOf<Assertion> = Assertion extends { toBeNull(): infer Result } ? Result : never;

// @ts-expect-error: the package is built without Vitest's types
declare module 'vitest' {
  // Vitest 4 and 5 give `Assertion` different type parameters, so it is extended without any.
  interface Assertion {
    toHavePath: PathMatchers<ResultOf<this>>['toHavePath'];
    toMatchPaths: PathMatchers<ResultOf<this>>['toMatchPaths'];
  }
  interface AsymmetricMatchersContaining extends AsymmetricPathMatchers {}
}

// For `@types/jest`.
declare global {
  namespace jest {
    interface Matchers<R> extends PathMatchers<R> {}
    interface Expect extends AsymmetricPathMatchers {}
    interface InverseAsymmetricMatchers extends AsymmetricPathMatchers {}
  }
}

// For `@jest/globals`.
// @ts-expect-error: the package is built without Jest's types
declare module 'expect' {
  interface Matchers<R> extends PathMatchers<R> {}
  interface AsymmetricMatchers extends AsymmetricPathMatchers {}
}
