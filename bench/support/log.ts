// A seeded web server's log in JSON Lines, about 200 bytes a line.
import { appendFileSync, writeFileSync } from 'node:fs';

const LINES_PER_WRITE = 10_000;

/** One in five is `error`. */
const LEVELS = ['info', 'info', 'info', 'debug', 'error'];
const METHODS = ['GET', 'GET', 'GET', 'POST', 'PUT', 'DELETE'];
const RESOURCES = ['orders', 'users', 'products', 'carts', 'invoices', 'search'];
const MESSAGES = ['request completed', 'served from cache', 'slow query', 'upstream retried'];
const ESCAPED_MESSAGES = ['unknown field "sort"', 'timed out\n\tat connect', 'no C:\\data\\a.db'];
const NAMES = ['ada', 'grace.hopper', 'linus', 'margaret', 'dennis.r', 'barbara', 'ken', 'edsger'];
const NON_ASCII_NAMES = ['zoë', 'françois', 'søren', 'дмитрий', '山田'];

/** Xorshift: numbers from 0 to below 1, the same on every machine. */
function seededRandom(): () => number {
  let state = 0x9e3779b9;
  return () => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return (state >>> 0) / 2 ** 32;
  };
}

function recordMaker(paths?: number) {
  const random = seededRandom();
  const below = (limit: number) => Math.floor(random() * limit);
  const oneOf = <Item>(items: Item[]) => items[below(items.length)] as Item;
  const pathOf = (resource: string, id: number) =>
    paths
      ? `/api/${RESOURCES[(id % paths) % RESOURCES.length]}/${id % paths}`
      : `/api/${resource}/${id}`;
  let time = Date.UTC(2025, 0, 1);
  return () => {
    time += below(50);
    const level = oneOf(LEVELS);
    return {
      time: new Date(time).toISOString(),
      level,
      msg: oneOf(random() < 0.02 ? ESCAPED_MESSAGES : MESSAGES),
      req: { method: oneOf(METHODS), path: pathOf(oneOf(RESOURCES), below(100_000)) },
      res: {
        status: oneOf(level === 'error' ? [404, 500, 503] : [200, 200, 201, 304]),
        ms: below(50_000) / 100,
      },
      user: { id: below(1e6), name: oneOf(random() < 0.03 ? NON_ASCII_NAMES : NAMES) },
      trace: random() < 0.7 ? (2 ** 28 + below(2 ** 31)).toString(16) : undefined,
    };
  };
}

export type LogRecord = ReturnType<ReturnType<typeof recordMaker>>;

/** A shorter log is the start of a longer one. With `paths`, the requests go to only that many. */
export function writeLog(file: string, lines: number, paths?: number): void {
  const nextRecord = recordMaker(paths);
  writeFileSync(file, '');
  for (let written = 0; written < lines; written += LINES_PER_WRITE) {
    const length = Math.min(LINES_PER_WRITE, lines - written);
    const block = Array.from({ length }, () => `${JSON.stringify(nextRecord())}\n`);
    appendFileSync(file, block.join(''));
  }
}
