// The keys of the data that fit at the cursor of a path.
import { compile, LimitError, PathSyntaxError } from 'stepwalk';
import type { KeyCompletion, Query } from '../protocol.js';
import { isContainer, type JsonDocument } from './document.js';
import { bracketOf, segmentOf, spell } from './spelling.js';
import { NAME, type Typing, typingAtEndOf } from './typing.js';
import { clipped } from './write.js';

/** Completion must come between two keystrokes, so it looks only at a sample of large data. */
const LIMITS = { maxVisits: 300_000 };
const MAX_SAMPLED = 50_000;
const MAX_OFFERED = 100;
const PREVIEW_LENGTH = 24;
const REST_OF_NAME = new RegExp(`^${NAME}`);
const REST_OF_BRACKET = /^(?:[^'"[\]]*['"])?\]|^/;

function sample(path: string, data: unknown): unknown[] {
  const values = [];
  try {
    for (const value of compile(path || '$', { limits: LIMITS }).iterate(data))
      if (values.push(value) === MAX_SAMPLED) break;
  } catch (error) {
    if (!(error instanceof PathSyntaxError || error instanceof LimitError)) throw error;
  }
  return values;
}

/** Each name that holds the typed text, with its first value. Names that start with it come first. */
function membersOf(owners: readonly unknown[], typed: string): [string, unknown][] {
  const members = new Map<string, unknown>();
  for (const owner of owners) {
    if (!isContainer(owner) || Array.isArray(owner)) continue;
    for (const name of Object.keys(owner)) if (!members.has(name)) members.set(name, owner[name]);
  }
  const wanted = typed.toLowerCase();
  const rank = (name: string) =>
    name === typed ? 0 : name.toLowerCase().startsWith(wanted) ? 1 : 2;
  return [...members]
    .filter(([name]) => name.toLowerCase().includes(wanted))
    .sort(([one], [other]) => rank(one) - rank(other))
    .slice(0, MAX_OFFERED);
}

function glimpseOf(value: unknown): string {
  if (Array.isArray(value)) return `array of ${value.length}`;
  if (isContainer(value)) return 'object';
  return typeof value === 'string' ? `"${clipped(value, PREVIEW_LENGTH)}"` : String(value);
}

function insertFor(name: string, { opener, isInFilter }: Typing, strict: boolean): string {
  if (opener === '[') return bracketOf(name);
  if (opener === '') return spell([name], strict);
  // A filter takes fewer names without quotes, and the RFC's are safe there.
  const segment = segmentOf(name, strict || isInFilter);
  return opener === '..' ? `..${segment.replace(/^\./, '')}` : segment;
}

export function complete(
  { root }: JsonDocument,
  { path, strict }: Query,
  cursor: number,
): KeyCompletion[] {
  const typing = typingAtEndOf(path.slice(0, cursor));
  if (!typing) return [];
  const { opener, from, typed } = typing;
  const rest = (opener === '[' ? REST_OF_BRACKET : REST_OF_NAME).exec(path.slice(cursor));
  const to = cursor + (rest?.[0].length ?? 0);
  const start = typing.owners.replace(/\.\.$/, '');
  const isDeep = opener === '..' || start !== typing.owners;
  const owners = sample(start, root.value).concat(isDeep ? sample(`${start}..*`, root.value) : []);
  const offer = (label: string, value: unknown, insert: string): KeyCompletion => ({
    from,
    to,
    label,
    insert,
    preview: glimpseOf(value),
  });
  const offers = membersOf(owners, typed).map(([name, value]) =>
    offer(name, value, insertFor(name, typing, strict)),
  );
  // A name that is typed in full needs no list.
  if (offers.length === 1 && offers[0]?.insert === path.slice(from, to)) return [];
  const list = owners.find(Array.isArray);
  if (isDeep || !list) return offers;
  // After a list, a name is most likely meant for each of its elements.
  const every = opener === '' && strict ? '$[*]' : '[*]';
  if (path.slice(from + opener.length, cursor) === '') offers.push(offer('[*]', list, every));
  for (const [name, value] of membersOf(sample(`${start}[*]`, root.value), typed)) {
    const segment = segmentOf(name, strict || typing.isInFilter);
    offers.push(offer(`[*]${segment}`, value, every + segment));
  }
  return offers;
}
