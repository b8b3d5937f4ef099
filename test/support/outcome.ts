/** What a function returns, or else what it throws as text, so that two outcomes can be compared. */
export function outcomeOf(run) {
  try {
    return run();
  } catch (error) {
    return `${error.name} ${error.code} ${error.message}`;
  }
}
