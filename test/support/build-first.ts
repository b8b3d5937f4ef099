// Tests that start a process use the built package, so it is built afresh for every run.
import { execFileSync } from 'node:child_process';

export default function build() {
  execFileSync(process.execPath, ['--import=tsx', 'scripts/build.ts'], { stdio: 'inherit' });
}
