// Gives judged lines to the reader's sieve, in order, and counts those that are skipped.
//
// `"POST /login" 401` is two JSON documents. It is taken so in input of only scalars, but among records
// it is a line of a log. If it comes before any record, it waits for one, and so do the lines after it.
import { MAX_UNDECIDED_BYTES } from '../../limits/command.js';
import { RETURN, SPACE } from '../core/characters.js';
import type { Sieve } from '../sieve/sieve.js';
import { EMPTY_LINE, endsLine, linesOf, writeAll } from './lines.js';
import type { Content } from './trial.js';

export interface Skipped {
  count: number;
  /** The number of the first line that was skipped. */
  first: number;
}

/** Ends a `//` comment, and starts no new line. */
const END_OF_COMMENT = Uint8Array.of(RETURN);

export class Gate {
  #hasContainers = false;
  #waiting: [lines: Uint8Array, content: Content | undefined][] = [];
  #waitingBytes = 0;

  constructor(
    private readonly sieve: Sieve,
    private readonly skipped: Skipped,
  ) {}

  /** Takes whole lines. Those without a `content` are not JSON. */
  take(lines: Uint8Array, content: Content | undefined): void {
    if (content === 'containers') this.expectContainers();
    if (this.#hasContainers || (content !== 'mixed' && this.#waiting.length === 0)) {
      this.#send(lines, content);
      return;
    }
    this.#waiting.push([lines, content]);
    this.#waitingBytes += lines.length;
    if (this.#waitingBytes > MAX_UNDECIDED_BYTES) this.flush();
  }

  expectContainers(): void {
    if (this.#hasContainers) return;
    this.#hasContainers = true;
    this.flush();
  }

  /** Settles the lines that wait, by what is known so far. */
  flush(): void {
    this.#waitingBytes = 0;
    for (const [lines, content] of this.#waiting.splice(0)) this.#send(lines, content);
  }

  #send(lines: Uint8Array, content: Content | undefined): void {
    if (!content || (content === 'mixed' && this.#hasContainers)) {
      for (const line of linesOf(lines)) this.#skip(line);
      return;
    }
    writeAll(this.sieve, lines);
    if (!endsLine(lines)) this.sieve.write(END_OF_COMMENT);
  }

  /** The line's end stays, so that later lines keep their numbers. */
  #skip(line: Uint8Array): void {
    const { skipped, sieve } = this;
    if (skipped.count === 0) skipped.first = sieve.syntax.line;
    if (skipped.count === 0 || line.some((byte) => byte === 0 || byte > SPACE)) skipped.count++;
    if (endsLine(line)) sieve.write(EMPTY_LINE);
  }
}
