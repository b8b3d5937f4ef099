// Standard output or error, with a buffer and colours.
import { codeOf, fileError } from '../errors.js';
import type { Io } from '../io.js';
import { inSlices, type Role } from '../json/write.js';
import { escaped, terminalText } from '../terminal-text.js';
import type { Progress } from './progress.js';

const BUFFERED_CHARACTERS = 2 ** 15;
const BUFFERED_BYTES = 2 ** 18;
const COLOURS = {
  key: '1;34',
  string: '32',
  number: '33',
  literal: '35',
  heading: '1',
  good: '32',
  bad: '1;31',
} satisfies Record<Role | 'heading' | 'good' | 'bad', string>;

/** The program that reads the output has closed it, as `head` does. This is not a fault. */
export class ReaderGone extends Error {}

export class Stream {
  readonly terminal: boolean;
  coloured: boolean;
  /** Whether a NaN or Infinity was written as `null`. */
  hasLostNumbers = false;
  /** What is waiting to be sent: these bytes, and then the text. */
  private bytes = Buffer.alloc(0);
  private byteCount = 0;
  private pending = '';
  private isBroken = false;

  constructor(
    private readonly io: Io,
    private readonly name: 'stdout' | 'stderr',
    private readonly progress: Progress,
  ) {
    this.terminal = io[name].isTerminal;
    this.coloured = this.terminal && !io.env.NO_COLOR && io.env.TERM !== 'dumb';
  }

  readonly paint = (role: keyof typeof COLOURS, text: string): string =>
    this.coloured ? `\x1b[${COLOURS[role]}m${text}\x1b[0m` : text;

  readonly onNotFinite = (): void => {
    this.hasLostNumbers = true;
  };

  /** The width of a terminal, where it is known. */
  columns(): number | undefined {
    const { terminal, io, name } = this;
    return terminal ? io[name].columns() || Number(io.env.COLUMNS) || undefined : undefined;
  }

  /** Writes bytes as they are, after what is waiting. */
  writeBytes(bytes: Uint8Array): void {
    // A UTF-16 unit takes three bytes at most.
    if (this.byteCount + 3 * this.pending.length + bytes.length > BUFFERED_BYTES) {
      this.flush();
      this.send(bytes);
      return;
    }
    if (this.bytes.length === 0) this.bytes = Buffer.allocUnsafe(BUFFERED_BYTES);
    if (this.pending) this.byteCount += this.bytes.write(this.pending, this.byteCount);
    this.pending = '';
    this.bytes.set(bytes, this.byteCount);
    this.byteCount += bytes.length;
  }

  write(text: string): void {
    this.pending += text;
    if (this.pending.length > BUFFERED_CHARACTERS) this.flush();
  }

  /** Writes the user's text bare. Half a surrogate pair has no UTF-8, so it stays an escape. */
  writeText(text: string): void {
    inSlices(text, (slice) =>
      this.write(this.terminal ? terminalText(slice) : slice.replace(/\p{Cs}/gu, escaped)),
    );
  }

  flush(): void {
    const { pending: text, byteCount } = this;
    this.pending = '';
    this.byteCount = 0;
    if (byteCount > 0 && !this.isBroken) this.send(this.bytes.subarray(0, byteCount));
    if (!text || this.isBroken) return;
    if (this.terminal) this.progress.suspend();
    this.send(text);
    if (this.terminal && text.endsWith('\n')) this.progress.resume();
  }

  private send(text: string | Uint8Array): void {
    try {
      this.io[this.name].write(text);
    } catch (error) {
      this.isBroken = true;
      // There is nowhere left to say so.
      if (this.name === 'stderr') return;
      const isClosed = ['EPIPE', 'ECONNRESET', 'EOF'].includes(codeOf(error));
      throw isClosed ? new ReaderGone() : fileError(error, '(standard output)');
    }
  }
}
