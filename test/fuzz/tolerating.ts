/** The result of `run`, or the error that it throws if that is of one of the given classes. */
export function tolerating(errors, run) {
  try {
    return run();
  } catch (error) {
    if (!errors.some((type) => error instanceof type)) throw error;
    return error;
  }
}
