// Puts one value at the end of plain steps, creating what is missing on the way.

import { bracket, quote } from '../../grammar/spelling.js';
import type { KeyStep } from '../../grammar/steps.js';
import { keysTo, type Location } from '../engine/location.js';
import { ConflictError } from '../errors.js';
import { tooDeep } from '../limits/depth.js';
import { DEFAULT_LIMITS } from '../limits/limits.js';
import { checkPadding } from '../limits/padding.js';
import { childByStep, keyIn } from '../model/children.js';
import { describe } from '../model/describe.js';
import { type ContainerKind, emptyContainer, kindOf } from '../model/kinds.js';
import { writeChild } from '../model/write.js';
import { shown, shownKeys } from '../path/print.js';
import type { Draft } from './draft.js';
import { readOnly } from './refusals.js';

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

  constructor(
    readonly copying: boolean,
    private readonly overwrite: boolean,
    private readonly force: boolean,
  ) {}

  /** Follows the steps from `start`, which is at `base`, and returns what the last holder is to get. */
  prepare(start: unknown, steps: readonly KeyStep[], value: unknown, base?: Location): unknown {
    this.padded = 0;
    this.start = start;
    this.steps = steps;
    this.base = base;
    if (steps.length + (base?.depth ?? 0) > DEFAULT_LIMITS.maxDepth)
      throw tooDeep(DEFAULT_LIMITS.maxDepth);
    let current = start;
    let at = 0;
    for (let kind = kindOf(current); at < steps.length && kind !== 'leaf'; kind = kindOf(current)) {
      const step = steps[at] as KeyStep;
      this.holder = current;
      this.holderKind = kind;
      this.key = this.fittingKey(current, kind, step, at);
      current = childByStep(current, step, kind);
      at++;
    }
    this.reached = at;
    if (at === steps.length) {
      if (this.overwrite || current === undefined) return value;
      throw new ConflictError('value-exists', `${this.shownPlace(at)} already has a value`);
    }
    if (current !== undefined && current !== null && !this.force) {
      const problem = `${this.shownPlace(at)} is ${describe(current)}, which has no children`;
      throw new ConflictError('leaf-in-the-way', `${problem}; { force: true } replaces it`);
    }
    return this.wrap(value);
  }

  /** Writes what `prepare` returned into the data itself. */
  writeInPlace(prepared: unknown, draft?: Draft): void {
    const { holder, holderKind, key, reached } = this;
    this.checkBelowRoot();
    if (draft) {
      draft.write(holder as object, holderKind, key, prepared, () => this.keysTo(reached));
      return;
    }
    const reason = writeChild(holder as object, holderKind, key, prepared);
    if (reason) throw readOnly(this.keysTo(reached), reason);
  }

  checkBelowRoot(): void {
    if (this.reached > 0) return;
    throw new ConflictError(
      'root',
      'The root cannot be replaced in place; setIn and updateIn return a new one',
    );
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
    if (index < 0 || !this.force) {
      const given = this.steps[at]?.index;
      const problem = `${this.shownPlace(at)} is an array of length ${length}, so [${given}] is out of range`;
      const fix =
        index < 0 ? '' : `; an object's key is ['${given}'], and { force: true } pads with null`;
      throw new ConflictError('index-out-of-range', problem + fix);
    }
    this.padded += index - length;
    checkPadding(this.padded);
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
