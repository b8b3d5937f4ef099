// A wrong path gives no error: a `set` creates whatever it names, and a deletion passes over what it does
// not name. These are the signs of one.
import { type KeyStep, keyStep, type Step } from '../../../grammar/steps.js';
import { PathSyntaxError } from '../../../grammar/syntax-error.js';
import { childByStep, readPlain } from '../../model/children.js';
import { isContainer, isJsonObject } from '../json/values.js';
import type { CommandPath } from '../paths/command-path.js';
import { readPath } from '../paths/read-path.js';
import type { EditOptions } from './options.js';

/** A path in which some steps have become one key. */
export interface DottedKey {
  readonly key: string;
  readonly steps: readonly Step[];
}

const oneKey = (key: string) => keyStep(key, undefined, key);

/** Steps as flat data spells them in one key. */
function joined(steps: readonly KeyStep[]): string {
  const parts = steps.map(({ key }) => (typeof key === 'number' ? `[${key}]` : `.${String(key)}`));
  return parts.join('').replace(/^\./, '');
}

/** How many of the steps spell one key of the holder, and lead nowhere as separate names. */
function stepsInKey(holder: unknown, steps: readonly KeyStep[]): number {
  if (!isJsonObject(holder)) return 0;
  for (let count = steps.length; count > 1; count--) {
    const some = steps.slice(0, count);
    if (readPlain(holder, some) !== undefined) break;
    const value = childByStep(holder, oneKey(joined(some)));
    if (count === steps.length ? value !== undefined : isContainer(value)) return count;
  }
  return 0;
}

export class DoubtfulPath {
  /** The steps that find what exists, and the names after them, which are created where they are missing. */
  readonly #finding: CommandPath;
  readonly #creating: readonly KeyStep[];
  #textAsPath: { readonly path: CommandPath | undefined } | undefined;

  constructor(
    private readonly path: CommandPath,
    private readonly options: EditOptions,
  ) {
    const { steps } = path.plan;
    const last = steps.findLastIndex(({ kind }) => kind !== 'key');
    const split = last + (steps[last]?.kind === 'descendants' ? 2 : 1);
    this.#finding = path.withSteps(steps.slice(0, split));
    this.#creating = steps.slice(split) as KeyStep[];
  }

  /** The values in which the edit would nest new names. */
  #lacking(data: unknown): unknown[] {
    const creating = this.#creating;
    if (creating.length < 2) return [];
    return this.#finding.compiled
      .query(data)
      .filter((each) => readPlain(each, creating) === undefined);
  }

  /** A key such as `editor.tabSize` that the data has, where the path would add `editor` with a child. */
  existingKey(data: unknown): DottedKey | undefined {
    for (const start of this.#lacking(data)) {
      const steps: Step[] = [];
      let key: string | undefined;
      for (let at = 0, holder = start; at < this.#creating.length; ) {
        const rest = this.#creating.slice(at);
        const count = stepsInKey(holder, rest);
        const next = count > 0 ? oneKey(joined(rest.slice(0, count))) : (rest[0] as KeyStep);
        if (count > 0) key ??= next.key as string;
        steps.push(next);
        holder = childByStep(holder, next);
        at += count || 1;
      }
      if (key !== undefined) return { key, steps: [...this.#finding.plan.steps, ...steps] };
    }
    return undefined;
  }

  /** False if no key in this text can be one that `existingKey` gives, unless it has an escape. */
  mayHoldDottedKey(text: Buffer): boolean {
    return this.#creating
      .slice(1)
      .some(({ key }) => text.includes(typeof key === 'number' ? `[${key}]"` : `.${String(key)}"`));
  }

  /** A key such as `editor.fontSize`, beside which `editor.tabSize` was probably meant as a new one. */
  similarKey(data: unknown): DottedKey | undefined {
    const creating = this.#creating;
    for (const start of this.#lacking(data)) {
      const at = creating.findIndex(
        (_, at) => readPlain(start, creating.slice(0, at + 1)) === undefined,
      );
      const holder = readPlain(start, creating.slice(0, at));
      if (at === creating.length - 1 || !isJsonObject(holder)) continue;
      const prefix = `${joined(creating.slice(at, at + 1))}.`;
      const key = Object.keys(holder).find((each) => each.startsWith(prefix));
      if (key === undefined) continue;
      const before = [...this.#finding.plan.steps, ...creating.slice(0, at)];
      return { key, steps: [...before, oneKey(joined(creating.slice(at)))] };
    }
    return undefined;
  }

  /** The path that the text of --set-text or --append-text spells, if the two seem to have changed places. */
  swappedPath(data: unknown): CommandPath | undefined {
    const { setText, appendText, pathFollowsText } = this.options;
    const text = setText ?? appendText;
    const isLikeVersion = /^v?\d+\.\d/.test(String(this.path));
    if (text === undefined || !(pathFollowsText || isLikeVersion)) return undefined;
    if (this.path.compiled.has(data)) return undefined;
    this.#textAsPath ??= { path: pathIn(text) };
    const { path } = this.#textAsPath;
    const isSwapped = (pathFollowsText && isLikeVersion) || path?.compiled.has(data);
    return isSwapped ? path : undefined;
  }
}

function pathIn(text: string): CommandPath | undefined {
  if (!/^(?:\$?\.)?[\p{L}_]/u.test(text)) return undefined;
  try {
    const path = readPath(text);
    return path.plan.call || path.plan.climbs ? undefined : path;
  } catch (error) {
    if (error instanceof PathSyntaxError) return undefined;
    throw error;
  }
}
