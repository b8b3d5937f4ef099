// Garbage collection on demand, for the suites that measure memory.

export function collectGarbage(): void {
  if (!globalThis.gc) throw new Error('This suite needs --expose-gc, which bench/run.ts passes');
  globalThis.gc();
}
