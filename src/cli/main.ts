#!/usr/bin/env node
// The `stepwalk` command: runs the program, and turns any failure into a message and exit status 2.
import { CommanderError } from 'commander';
import { progress } from './output/progress.js';
import { ReaderGone, stderr, stdout, tell } from './output/stream.js';
import { runProgram } from './program.js';

function report(error: unknown): void {
  if (error instanceof ReaderGone) return;
  // Commander has already written its help, version or complaint.
  const isCommanders = error instanceof CommanderError;
  if (!isCommanders) tell(error instanceof Error ? error.message : String(error));
  if (!isCommanders || error.exitCode !== 0) process.exitCode = 2;
}

async function main(): Promise<void> {
  const failures: unknown[] = [];
  await runProgram(process.argv.slice(2)).catch((error) => failures.push(error));
  progress.clear();
  try {
    // Results come before the fault that ended them.
    stdout.flush();
  } catch (error) {
    failures.push(error);
  }
  failures.forEach(report);
  stderr.flush();
}

void main();
