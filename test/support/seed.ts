// Property tests give the same cases on every run; SEED and RUNS explore further.
import fc from 'fast-check';

/** How many cases a property test tries: RUNS if that is set, otherwise its own number. */
export const runs = (usual: number) => Number(process.env.RUNS ?? usual);

fc.configureGlobal({ seed: Number(process.env.SEED ?? 9535), numRuns: runs(500) });
