// Ways to look at a path's syntax error.
import { compile, PathSyntaxError } from 'stepwalk';
import { expect } from 'vitest';

/** The `PathSyntaxError` that a function throws. Anything else fails the test. */
export function thrownBy(run) {
  try {
    run();
  } catch (error) {
    if (error instanceof PathSyntaxError) return error;
    throw error;
  }
  throw new Error('Expected a PathSyntaxError');
}

export const errorOf = (text, options) => thrownBy(() => compile(text, options));

/** The lines below the caret. */
export const helpOf = (error) => error.message.split('\n').slice(3);

/** The fix, which the message must end with too. */
export const fixOf = (error) => {
  expect(error.fix).toBe(/^Write: (.*)/s.exec(helpOf(error).at(-1))?.[1]);
  return error.fix;
};
