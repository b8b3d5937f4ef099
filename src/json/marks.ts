// Reads a batch in which the outer containers are marked. `MARKS_OUTER` of core/layout.ts describes it.

import { END_MARK } from './core/layout.js';
import type { Key } from './reader.js';

interface Listener {
  /** `empty` is `[]` or `{}`. */
  enter(key: Key, empty: object): void;
  leave(): void;
  record(key: Key, value: unknown): void;
}

export function readMarks(list: unknown[], { enter, leave, record }: Listener): void {
  for (let at = 0; at < list.length; ) {
    const [key, value, mark] = [list[at] as Key, list[at + 1], list[at + 2]];
    const isStart = typeof mark === 'object';
    if (key === END_MARK) leave();
    else if (isStart) enter(key, mark as object);
    else record(key, value);
    at += key === END_MARK ? 1 : isStart ? 3 : 2;
  }
}
