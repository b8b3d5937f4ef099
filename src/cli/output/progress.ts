// A line on a terminal's standard error that shows how far a long read has come.

import { shortened } from '../../path/print.js';
import { megabytes } from '../errors.js';
import type { Io } from '../io.js';
import { terminalLine } from '../terminal-text.js';

const DELAY_MS = 500;
const INTERVAL_MS = 100;
/** A smaller input is slow only because of its source, such as a person typing. */
const LEAST_BYTES = 2 ** 20;
const ERASE_LINE = '\r\x1b[K';

export class Progress {
  private due = Date.now() + DELAY_MS;
  private isWanted: boolean | undefined;
  private isShown = false;

  constructor(private readonly io: Io) {}

  /** `total` is 0 when it is not known. */
  show(name: string, done: number, total: number): void {
    if (done < LEAST_BYTES || Date.now() < this.due) return;
    this.due = Date.now() + INTERVAL_MS;
    const { stdout, stderr, env } = this.io;
    // The next program of a pipeline may be drawing on the same terminal.
    this.isWanted ??= stderr.isTerminal && !stdout.isPipe() && env.TERM !== 'dumb';
    if (!this.isWanted) return;
    const share = total > 0 ? ` of ${megabytes(total)} (${Math.floor((100 * done) / total)}%)` : '';
    const amount = `${megabytes(done)}${share}`;
    // A line that wraps cannot be erased, and a character may take two columns.
    const nameLength = ((stderr.columns() || 80) - amount.length - 4) >> 1;
    const label = nameLength > 0 ? `${shortened(terminalLine(name), nameLength)}: ` : '';
    stderr.write(`${ERASE_LINE}${label}${amount}`);
    this.isShown = true;
  }

  clear(): void {
    if (this.isShown) this.io.stderr.write(ERASE_LINE);
    this.isShown = false;
  }

  /** Hides the line until `resume`, because redrawing it would erase a half-written line of output. */
  suspend(): void {
    this.clear();
    this.due = Number.POSITIVE_INFINITY;
  }

  resume(): void {
    this.due = Date.now() + DELAY_MS;
  }
}
