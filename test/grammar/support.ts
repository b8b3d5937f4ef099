// Ways to look at a path's syntax error.
import { compile, PathSyntaxError } from 'stepwalk';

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

export const fixOf = (error) => /^Write: (.*)/s.exec(helpOf(error).at(-1))?.[1];
