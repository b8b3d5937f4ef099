// Gives a file new content in one step, so that a crash or a full disk leaves the old content whole.
import {
  accessSync,
  closeSync,
  constants,
  fchmodSync,
  fchownSync,
  fstatSync,
  fsyncSync,
  openSync,
  realpathSync,
  renameSync,
  rmSync,
  type Stats,
  statSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import { codeOf } from './errors.js';
import type { Draft } from './io.js';

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;
/** The drafts on the disk. While there is one, a signal removes them before it ends the process. */
const pending = new Set<Draft>();

function onSignal(signal: NodeJS.Signals): void {
  for (const draft of pending) draft.discard();
  process.kill(process.pid, signal);
}

function watch(draft: Draft): void {
  if (pending.size === 0) for (const signal of SIGNALS) process.on(signal, onSignal);
  pending.add(draft);
}

function forget(draft: Draft): void {
  pending.delete(draft);
  if (pending.size === 0) for (const signal of SIGNALS) process.off(signal, onSignal);
}

/** A copy beside the file, which is renamed over it. */
export class FileDraft implements Draft {
  readonly #target: string;
  readonly #old: Stats;
  readonly #path: string;
  readonly #descriptor: number;
  #isOpen = true;

  constructor(file: string) {
    // A symbolic link stays, and the file behind it changes. Only the native call follows a link
    // before it applies a `..`, as opening the file does.
    this.#target = realpathSync.native(file);
    this.#old = statSync(this.#target);
    if (!this.#old.isFile()) throw new Error('only an ordinary file can be edited in place');
    // Renaming needs only the folder's permission, and would get around the file's.
    accessSync(this.#target, constants.W_OK);
    this.#path = join(dirname(this.#target), `.stepwalk-${Math.random().toString(36).slice(2)}`);
    watch(this);
    try {
      this.#descriptor = openSync(this.#path, 'wx', 0o600);
    } catch (error) {
      forget(this);
      if (codeOf(error) !== 'EACCES') throw error;
      throw new Error('permission denied for its folder, in which -i makes a copy');
    }
  }

  write(bytes: Uint8Array): void {
    writeFileSync(this.#descriptor, bytes);
  }

  finish(): void {
    keepOwner(this.#descriptor, this.#old.uid, this.#old.gid);
    fchmodSync(this.#descriptor, this.#old.mode);
    fsyncSync(this.#descriptor);
    this.#close();
    // The rename would lose what was written since, such as the new lines of a log.
    const now = statSync(this.#target);
    if (now.size !== this.#old.size || now.mtimeMs !== this.#old.mtimeMs)
      throw new Error('another program changed the file during the edit');
  }

  commit(): void {
    renameSync(this.#path, this.#target);
  }

  discard(): void {
    // The fault that led here is the one to report.
    try {
      this.#close();
    } catch {}
    try {
      rmSync(this.#path, { force: true });
    } catch {}
    forget(this);
  }

  #close(): void {
    if (!this.#isOpen) return;
    this.#isOpen = false;
    closeSync(this.#descriptor);
  }
}

function keepOwner(descriptor: number, user: number, group: number): void {
  // Only root may give a file away, but any member of its group may keep that.
  for (const owner of [user, fstatSync(descriptor).uid]) {
    try {
      fchownSync(descriptor, owner, group);
      return;
    } catch {}
  }
}
