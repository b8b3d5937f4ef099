// Tests that start a process use the built package, so it is built afresh for every run.
import { execFileSync } from 'node:child_process';

export default function build({ vite }) {
  // Only the slow tests read the declarations.
  const flags = vite.config.mode === 'slow' ? [] : ['--no-types'];
  execFileSync(process.execPath, ['--import=tsx', 'scripts/build.ts', ...flags], {
    stdio: 'inherit',
  });
}
