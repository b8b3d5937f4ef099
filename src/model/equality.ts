// Deep equality (RFC 9535, section 2.3.5.2.2), extended to bigints, Dates, Maps and class instances.

import { nestingError } from '../limits/depth.js';
import { COMPARED_PER_VISIT, type VisitBudget } from '../limits/visits.js';
import { listedChild } from './children.js';
import { Decimal } from './decimal.js';
import { areOfOneClass, isClassInstance, standsFor, structuralKindOf } from './instances.js';
import { presentKeys } from './keys.js';
import type { ContainerKind } from './kinds.js';
import { isError, isNumeric, timeOf } from './kinds.js';

function equalLeaves(left: unknown, right: unknown, budget: VisitBudget): boolean {
  if (typeof left === 'string') {
    if (
      left.length >= COMPARED_PER_VISIT &&
      typeof right === 'string' &&
      right.length === left.length
    )
      budget.spend(Math.floor(left.length / COMPARED_PER_VISIT));
    return left === right;
  }
  if (left === right) return true;
  // biome-ignore lint/suspicious/noDoubleEquals: compares a bigint with a number by value
  if (isNumeric(left) && isNumeric(right)) return left == right;
  if (left instanceof Decimal) return equalLeaves(left.comparable, right, budget);
  if (right instanceof Decimal) return equalLeaves(left, right.comparable, budget);
  if (typeof left !== 'object' || typeof right !== 'object' || right === null) return false;
  const time = timeOf(left);
  if (time !== undefined) return time === timeOf(right);
  const json = isClassInstance(left) && areOfOneClass(left, right) ? standsFor(left) : undefined;
  return json !== undefined && equalLeaves(json, standsFor(right), budget);
}

interface Pair {
  readonly left: unknown;
  readonly right: unknown;
  readonly kind: ContainerKind;
  readonly rightKind: ContainerKind;
  /** The left side's keys; none for arrays. */
  readonly keys: unknown[] | undefined;
  readonly size: number;
  position: number;
}

/** An Error's name and message are not enumerable, so comparing members would miss them. */
function areDifferentErrors(left: unknown, right: unknown): boolean {
  const [one, other] = [left as Error, right as Error];
  if (one.constructor === Object && other.constructor === Object) return false;
  if (isError(one) !== isError(other)) return true;
  return isError(one) && (one.name !== other.name || one.message !== other.message);
}

/** Two containers ready to be compared child by child, unless their shapes already differ. */
function pairUp(left: unknown, right: unknown, budget: VisitBudget): Pair | undefined {
  const kind = structuralKindOf(left);
  if (kind === 'leaf') return undefined;
  const rightKind = structuralKindOf(right);
  if (rightKind === 'leaf' || areDifferentErrors(left, right)) return undefined;
  if (kind === 'array' || rightKind === 'array') {
    const size = (left as unknown[]).length;
    const alike = kind === rightKind && size === (right as unknown[]).length;
    return alike ? { left, right, kind, rightKind, keys: undefined, size, position: 0 } : undefined;
  }
  const keys = presentKeys(left, kind);
  const present = new Set(presentKeys(right, rightKind));
  budget.spend(keys.length + present.size);
  const alike = keys.length === present.size && keys.every((key) => present.has(key));
  return alike ? { left, right, kind, rightKind, keys, size: keys.length, position: 0 } : undefined;
}

/** Depth-first with a stack of its own, so that depth is bounded by the limit alone. */
function equalContainers(left: unknown, right: unknown, budget: VisitBudget): boolean {
  const first = pairUp(left, right, budget);
  if (!first) return false;
  const { maxDepth } = budget.limits;
  const open = [first];
  for (let pair = open.at(-1); pair; pair = open.at(-1)) {
    if (pair.position === pair.size) {
      open.pop();
      continue;
    }
    budget.spend(1);
    const position = pair.position++;
    const key = pair.keys ? pair.keys[position] : position;
    const one = listedChild(pair.left, pair.kind, key);
    const other = listedChild(pair.right, pair.rightKind, key);
    if (equalLeaves(one, other, budget)) continue;
    const inner = pairUp(one, other, budget);
    if (!inner) return false;
    const halfway = open[open.length >> 1] as Pair;
    open.push(inner);
    if (open.length > maxDepth || (halfway.left === one && halfway.right === other)) {
      throw nestingError(
        open.map((each) => each.left),
        maxDepth,
      );
    }
  }
  return true;
}

/** Deep equality. Two missing values are equal; an object equals a Map with the same members. */
export function equal(left: unknown, right: unknown, budget: VisitBudget): boolean {
  if (equalLeaves(left, right, budget)) return true;
  return (
    typeof left === 'object' && typeof right === 'object' && equalContainers(left, right, budget)
  );
}
