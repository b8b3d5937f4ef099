// `stepwalk/matchers`: assertions by path, for `expect.extend` in Vitest and Jest.
/// <reference path="./matcher-types.mts" preserve="true" />
import { compile, explain, type Path } from './index.js';

/** The part of a matcher's `this` that Vitest and Jest have in common. */
interface Context {
  readonly isNot?: boolean | undefined;
  readonly customTesters?: readonly unknown[] | undefined;
  equals(found: unknown, expected: unknown, testers?: unknown[]): boolean;
  readonly utils: {
    readonly iterableEquality: unknown;
    diff(expected: unknown, found: unknown): string | null | undefined;
    printExpected(value: unknown): string;
    printReceived(value: unknown): string;
  };
}

interface Verdict {
  pass: boolean;
  message: () => string;
}

/** The arguments after the path. Giving none asks for any match, unlike giving `undefined`. */
type Expectation = [expected?: unknown];

type ExpectedByPath = Readonly<Record<string, unknown>>;

const isObject = (value: unknown) => typeof value === 'object' && value !== null;

/** `instanceof` would miss the promises of `fetch` in Jest, which come from another realm. */
const isThenable = (value: unknown) =>
  typeof (value as { then?: unknown } | null | undefined)?.then === 'function';

function isEqual(context: Context, found: unknown, expected: unknown): boolean {
  // A negated asymmetric matcher accepts `undefined`, and would let a misspelt path pass.
  if (found === undefined) return expected === undefined;
  // Without `iterableEquality`, all Maps are equal, and all Sets.
  const testers = [...(context.customTesters ?? []), context.utils.iterableEquality];
  return context.equals(found, expected, testers);
}

function judge(context: Context, data: unknown, path: Path, expectation: Expectation): Verdict {
  // Thrown, since under `.not` a forgotten `await` would pass.
  if (isThenable(data))
    throw new TypeError('Expected data but found a Promise; await it, or use .resolves');
  const compiled = compile(path);
  const matches = compiled.query(data);
  const found = compiled.singular ? matches[0] : matches;
  const [expected] = expectation;
  const compares = expectation.length > 0;
  const pass = compares ? isEqual(context, found, expected) : matches.length > 0;

  function message(): string {
    const { diff, printExpected, printReceived } = context.utils;
    const wanted = compares
      ? `${pass ? 'not ' : ''}${printExpected(expected)}`
      : `${pass ? 'no' : 'a'} match`;
    const explanation = explain(data, compiled);
    const seen = explanation.found ? printReceived(found) : `nothing: ${explanation.message}`;
    const lines = [`${compiled}`, `Expected: ${wanted}`, `Found:    ${seen}`];
    // Large values are printed cut short, perhaps before the place where they differ.
    if (!pass && explanation.found && isObject(found) && isObject(expected))
      lines.push('', ...(diff(expected, found)?.split('\n') ?? []));
    return lines.join('\n  ').trimEnd();
  }

  return { pass, message };
}

function toHavePath(this: Context, data: unknown, path: Path, ...expected: Expectation): Verdict {
  const { pass, message } = judge(this, data, path, expected);
  return { pass, message: () => `${pass ? 'Unwanted match' : 'Mismatch'} at ${message()}` };
}

function toMatchPaths(this: Context, data: unknown, expected: ExpectedByPath): Verdict {
  const entries = isObject(expected) && !Array.isArray(expected) ? Object.entries(expected) : [];
  // Thrown, since `.not` would turn a failure into a pass.
  if (entries.length === 0)
    throw new TypeError('toMatchPaths needs an object with at least one path and its value');
  const verdicts = entries.map(([path, value]) => judge(this, data, path, [value]));
  const failures = verdicts.filter((verdict) => !verdict.pass);
  const pass = failures.length === 0;
  const heading = pass
    ? 'Expected a mismatch, but every path matched'
    : `Mismatch at ${failures.length} of ${verdicts.length} paths`;
  const listed = pass ? verdicts : failures;
  return { pass, message: () => [heading, ...listed.map(({ message }) => message())].join('\n\n') };
}

/**
 * `toHavePath` and `toMatchPaths`, for Vitest and Jest. Importing this also declares their types.
 *
 * A missing value equals only an explicit `undefined`. Inside other assertions, use `expect.toHavePath`
 * or `expect.not.toHavePath`.
 *
 * @example expect.extend(matchers)
 */
export const matchers = { toHavePath, toMatchPaths };
