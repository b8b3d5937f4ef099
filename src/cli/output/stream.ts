// Standard output and error. Writes block, so a slow reader slows the command and nothing piles up.
import { writeSync } from 'node:fs';
import { codeOf, fileError } from '../errors.js';
import { inSlices, type Role } from '../json/write.js';
import { escaped, printableLines } from '../printable.js';
import { isTerminal, STDERR, STDOUT, whenReady } from '../system.js';
import { progress } from './progress.js';

const BUFFERED_CHARACTERS = 2 ** 15;
const COLOURS = {
  key: '1;34',
  string: '32',
  number: '33',
  literal: '35',
  heading: '1',
  good: '32',
  bad: '1;31',
} satisfies Record<Role | 'heading' | 'good' | 'bad', string>;

/** The reader has all it wants, as `head` does. */
export class ReaderGone extends Error {}

export class Stream {
  readonly terminal: boolean;
  readonly coloured: boolean;
  private pending = '';
  private isBroken = false;

  constructor(private readonly descriptor: number) {
    this.terminal = isTerminal(descriptor);
    this.coloured = this.terminal && !process.env.NO_COLOR && process.env.TERM !== 'dumb';
  }

  readonly paint = (role: keyof typeof COLOURS, text: string): string =>
    this.coloured ? `\x1b[${COLOURS[role]}m${text}\x1b[0m` : text;

  write(text: string): void {
    this.pending += text;
    if (this.pending.length > BUFFERED_CHARACTERS) this.flush();
  }

  /** Writes the user's text bare. Half a surrogate pair has no UTF-8, so it stays an escape. */
  writeText(text: string): void {
    inSlices(text, (slice) =>
      this.write(this.terminal ? printableLines(slice) : slice.replace(/\p{Cs}/gu, escaped)),
    );
  }

  flush(): void {
    const text = this.pending;
    this.pending = '';
    if (!text || this.isBroken) return;
    if (this.terminal) this.show(text);
    else this.send(Buffer.from(text));
  }

  /** Node's own stream knows how to give Unicode to a Windows console. */
  private show(text: string): void {
    progress.suspend();
    (this.descriptor === STDOUT ? process.stdout : process.stderr).write(text);
    if (text.endsWith('\n')) progress.resume();
  }

  private send(bytes: Buffer): void {
    try {
      for (let sent = 0; sent < bytes.length; )
        sent += whenReady(() => writeSync(this.descriptor, bytes, sent));
    } catch (error) {
      this.isBroken = true;
      if (this.descriptor === STDERR) return;
      const isClosed = ['EPIPE', 'ECONNRESET', 'EOF'].includes(codeOf(error));
      throw isClosed ? new ReaderGone() : fileError(error, '(standard output)');
    }
  }
}

export const stdout = new Stream(STDOUT);
export const stderr = new Stream(STDERR);

export function tell(message: string): void {
  stderr.write(`${stderr.paint('bad', 'stepwalk:')} ${printableLines(message)}\n`);
  stderr.flush();
}
