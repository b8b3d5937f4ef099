// Puts one value at the end of plain steps, creating what is missing on the way.
// `set`, `update` and `append` all do so through a `Put`, in place or on a copy.

import { bracket, quote } from '../../grammar/spelling.js';
import type { KeyStep } from '../../grammar/steps.js';
import { keysTo, type Location } from '../engine/location.js';
import { type ConflictCode, ConflictError } from '../errors.js';
import { tooDeep } from '../limits/depth.js';
import { DEFAULT_LIMITS } from '../limits/limits.js';
import { checkPadding } from '../limits/padding.js';
import { childByStep, keyIn } from '../model/children.js';
import { describe } from '../model/describe.js';
import { type ContainerKind, emptyContainer, kindOf } from '../model/kinds.js';
import { whyReadOnly, writeChild } from '../model/write.js';
import { shown, shownKeys } from '../path/print.js';
import type { Draft } from './draft.js';
import { readOnly } from './refusals.js';

/** The options of `set` and `setIn`. */
export interface SetOptions {
  /** With `false`, an existing value is a `ConflictError`. */
  readonly overwrite?: boolean | undefined;
  /** Replace a leaf that is in the way, and pad a gap in an array with `null`. */
  readonly force?: boolean | undefined;
}

/**
 * Attaches what `Put.prepare` returned, and gives the edited data: `writeInPlace` or `writeOnCopy`.
 * An edit is handed one, so that a bundle which never copies leaves the other out.
 */
export type Writer = (put: Put, prepared: unknown, draft?: Draft) => unknown;

/** The kind of container that a step makes where there is none. */
function kindFor(step: KeyStep, inMap: boolean): ContainerKind {
  if (typeof step.key === 'number' && step.index !== undefined) return 'array';
  if (inMap) return 'map';
  if (step.name !== undefined) return 'object';
  // Such a key is nearly always an unset variable. Only a Map could hold it, and JSON.stringify would
  // silently drop that Map's entries.
  throw new TypeError(
    `A key that creates a level is a string, a number or a symbol, not ${describe(step.key)}; only a Map takes other keys`,
  );
}

/**
 * `prepare` follows the steps as far as containers exist, and builds whatever is missing apart from the
 * data. One write then attaches it, so a refused put changes nothing. An edit reuses one Put.
 */
export class Put {
  /** Array slots that the prepared put pads. */
  padded = 0;
  start: unknown = undefined;
  steps: readonly KeyStep[] = [];
  private base: Location | undefined = undefined;
  /** How many steps lead through existing containers, and the last of those containers. */
  reached = 0;
  holder: unknown = undefined;
  holderKind: ContainerKind = 'object';
  key: unknown = undefined;
  /** Whether any of them is a Map. If not, a second pass need not ask which only pose as one. */
  passedMap = false;

  /** `options` is left out by an edit that takes none. */
  constructor(
    readonly write: Writer,
    private readonly options?: SetOptions,
  ) {}

  /** Puts the value, and returns the edited data. */
  apply(
    start: unknown,
    steps: readonly KeyStep[],
    value: unknown,
    draft?: Draft,
    base?: Location,
  ): unknown {
    return this.write(this, this.prepare(start, steps, value, base), draft);
  }

  /** Follows the steps from `start`, which is at `base`, and returns what the last holder is to get. */
  prepare(start: unknown, steps: readonly KeyStep[], value: unknown, base?: Location): unknown {
    this.padded = 0;
    this.passedMap = false;
    this.start = start;
    this.steps = steps;
    this.base = base;
    if (steps.length + (base?.depth ?? 0) > DEFAULT_LIMITS.maxDepth)
      throw tooDeep(DEFAULT_LIMITS.maxDepth);
    let current = start;
    let at = 0;
    while (at < steps.length) {
      const kind = kindOf(current);
      if (kind === 'leaf') break;
      if (kind === 'map') this.passedMap = true;
      const step = steps[at] as KeyStep;
      this.holder = current;
      this.holderKind = kind;
      this.key = this.fittingKey(current, kind, step, at);
      current = childByStep(current, step, kind);
      at++;
    }
    this.reached = at;
    if (at === steps.length) {
      if (this.options?.overwrite !== false || current === undefined) return value;
      throw new ConflictError('value-exists', `${this.shownPlace(at)} already has a value`);
    }
    if (current !== undefined && current !== null && !this.options?.force) {
      const problem = `${this.shownPlace(at)} is ${describe(current)}, which has no children`;
      throw this.needsForce('leaf-in-the-way', problem, '; { force: true } replaces it');
    }
    return this.wrap(value);
  }

  /** The value inside new containers for the steps that found none. */
  private wrap(value: unknown): unknown {
    const { steps, reached } = this;
    let outermost: unknown;
    let holder: object | undefined;
    let kind: ContainerKind = reached > 0 ? this.holderKind : 'object';
    let key: unknown;
    for (let at = reached; at < steps.length; at++) {
      const step = steps[at] as KeyStep;
      const innerKind = kindFor(step, kind === 'map');
      const inner = emptyContainer(innerKind);
      if (holder) writeChild(holder, kind, key, inner);
      else outermost = inner;
      holder = inner;
      kind = innerKind;
      key = this.fittingKey(inner, kind, step, at);
    }
    writeChild(holder as object, kind, key, value);
    return outermost;
  }

  private fittingKey(container: unknown, kind: ContainerKind, step: KeyStep, at: number): unknown {
    const key = keyIn(container, kind, step);
    if (key === undefined && kind !== 'map') throw this.wrongContainer(container, step, at);
    if (
      kind === 'array' &&
      ((key as number) < 0 || (key as number) > (container as unknown[]).length)
    ) {
      this.pad((container as unknown[]).length, key as number, at);
    }
    return key;
  }

  private wrongContainer(container: unknown, { key, index }: KeyStep, at: number): ConflictError {
    const problem = `${this.shownPlace(at)} is ${describe(container)}, which ${shown(bracket(key))} does not fit`;
    const fix = index === undefined ? '' : `; as a key it is [${quote(`${index}`)}]`;
    return new ConflictError('wrong-container', problem + fix);
  }

  private pad(length: number, index: number, at: number): void {
    if (index < 0 || !this.options?.force) {
      const given = this.steps[at]?.index;
      const problem = `${this.shownPlace(at)} is an array of length ${length}, so [${given}] is out of range`;
      if (index < 0) throw new ConflictError('index-out-of-range', problem);
      const asKey = `${problem}; an object's key is ['${given}']`;
      throw this.needsForce('index-out-of-range', asKey, ', and { force: true } pads with null');
    }
    this.padded += index - length;
    checkPadding(this.padded);
  }

  private needsForce(code: ConflictCode, problem: string, advice: string): ConflictError {
    return this.options
      ? new ConflictError(code, problem + advice, { option: 'force', problem })
      : new ConflictError(code, problem);
  }

  keysTo(count: number): unknown[] {
    const keys = this.base ? keysTo(this.base) : [];
    let value = this.start;
    for (const step of this.steps.slice(0, count)) {
      const kind = kindOf(value);
      keys.push(kind === 'leaf' ? step.key : keyIn(value, kind, step));
      value = childByStep(value, step);
    }
    return keys;
  }

  protected shownPlace(count: number): string {
    return shownKeys(this.keysTo(count));
  }
}

function checkBelowRoot(put: Put): void {
  if (put.reached > 0) return;
  throw new ConflictError(
    'root',
    'The root cannot be replaced in place; setIn and updateIn return a new one',
  );
}

export const writeInPlace: Writer = (put, prepared, draft) => {
  const { holder, holderKind, key, reached } = put;
  checkBelowRoot(put);
  if (draft) draft.write(holder as object, holderKind, key, prepared, () => put.keysTo(reached));
  else {
    const reason = writeChild(holder as object, holderKind, key, prepared);
    if (reason) throw readOnly(put.keysTo(reached), reason);
  }
  return put.start;
};

/** Refuses now what the write of a prepared put would refuse. */
export function checkWritable(put: Put): void {
  const { reached, holder, holderKind, key } = put;
  const copying = put.write !== writeInPlace;
  if (!copying) checkBelowRoot(put);
  const reason = reached > 0 && whyReadOnly(holder as object, holderKind, key, copying);
  if (reason) throw readOnly(put.keysTo(reached), reason);
}
