// Property tests give the same cases on every run; SEED and RUNS explore further.
import fc from 'fast-check';

/** `npm test` tries a quarter of the cases. Every other mode tries them all. */
export const isQuick = import.meta.env?.MODE === 'test';

/** How many cases a property test tries: RUNS if that is set, otherwise its own number. */
export const runs = (usual: number) =>
  Number(process.env.RUNS ?? Math.ceil(isQuick ? usual / 4 : usual));

fc.configureGlobal({ seed: Number(process.env.SEED ?? 9535), numRuns: runs(500) });
