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
  statSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join } from 'node:path';

export function replaceFile(file: string, content: Uint8Array): void {
  // A symbolic link stays, and the file behind it changes.
  const target = realpathSync(file);
  const old = statSync(target);
  if (!old.isFile()) throw new Error('only an ordinary file can be edited in place');
  // Renaming needs only the folder's permission, and would get around the file's.
  accessSync(target, constants.W_OK);
  const draft = join(dirname(target), `.stepwalk-${Math.random().toString(36).slice(2)}`);
  const descriptor = openSync(draft, 'wx', 0o600);
  try {
    try {
      writeFileSync(descriptor, content);
      keepOwner(descriptor, old.uid, old.gid);
      fchmodSync(descriptor, old.mode);
      fsyncSync(descriptor);
    } finally {
      closeSync(descriptor);
    }
    renameSync(draft, target);
  } catch (error) {
    rmSync(draft, { force: true });
    throw error;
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
