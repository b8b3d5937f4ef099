// What one run of the command keeps: its buffered streams, its progress line and its exit status.

import type { Io } from './io.js';
import { Progress } from './output/progress.js';
import { Stream } from './output/stream.js';
import { AggregateWatch } from './paths/aggregate-watch.js';
import { terminalText } from './terminal-text.js';

/** 0 for a match or a passed check, 1 for none or a failed check, 2 for a fault. */
export type ExitStatus = 0 | 1 | 2;

export class Invocation {
  status: ExitStatus = 0;
  /** Warnings that wait for the end, since they would land in the middle of a result. */
  readonly lastWords: string[] = [];
  /** The flag whose `@-` has read standard input. */
  stdinTakenBy: string | undefined;
  readonly aggregates = new AggregateWatch();
  readonly progress: Progress;
  readonly stdout: Stream;
  readonly stderr: Stream;

  constructor(readonly io: Io) {
    this.progress = new Progress(io);
    this.stdout = new Stream(io, 'stdout', this.progress);
    this.stderr = new Stream(io, 'stderr', this.progress);
  }

  /** Writes a message after the results so far. */
  warn(message: string): void {
    this.stdout.flush();
    this.tell(message);
  }

  /** Writes a message to standard error at once. */
  tell(message: string): void {
    const { stderr } = this;
    stderr.write(`${stderr.paint('bad', 'stepwalk:')} ${terminalText(message)}\n`);
    stderr.flush();
  }
}
