// Property tests give the same cases on every run; SEED and RUNS explore further.
import fc from 'fast-check';

fc.configureGlobal({
  seed: Number(process.env.SEED ?? 9535),
  numRuns: Number(process.env.RUNS ?? 500),
});
