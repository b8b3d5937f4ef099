// Lays out the paths of a set for their walk: what happens at each slot of their shared steps.

import type { Step } from '../../grammar/steps.js';
import { testOf } from '../engine/conditions.js';
import { ANY_VALUE } from '../engine/listing.js';
import type { Fork, Way } from '../engine/set-walk.js';
import { type Read, SharedSteps } from '../engine/shared-steps.js';
import { namesForCondition, namesForStep } from './needed-names.js';

/** V8's small integers have this many bits beside the sign and `ANY_VALUE`. */
const BITS_FOR_NAMES = 29;

const isLoop = ({ step }: Way) => step.kind === 'wildcard' || step.kind === 'filter';

const allNeeds = (ways: readonly Way[]) => ways.reduce((all, { needs }) => all | needs, 0);

/** The bits of the names that a step needs. Names may share a bit, which then rules out less. */
function needsOf(step: Step, bits: Map<string, number>): number {
  const names = step.kind === 'filter' ? namesForCondition(step.detail) : namesForStep(step);
  let needs = 0;
  for (const name of names ?? []) {
    const bit = bits.get(name) ?? 2 << (bits.size % BITS_FOR_NAMES);
    bits.set(name, bit);
    needs |= bit;
  }
  return needs || ANY_VALUE;
}

function forkOf(reads: readonly Read[], followsDescent: boolean, path: number): Fork {
  const bits = followsDescent ? new Map<string, number>() : undefined;
  const ways = reads.map(({ step, slot }) => ({
    step,
    slot,
    test: step.kind === 'filter' ? testOf(step.detail) : undefined,
    needs: bits ? needsOf(step, bits) : ANY_VALUE,
  }));
  const loops = ways.filter(isLoop);
  const others = ways.filter((way) => !isLoop(way));
  const [loopsNeed, othersNeed] = [allNeeds(loops), allNeeds(others)];
  return { ends: [], loops, loopsNeed, others, othersNeed, bits, path };
}

export function forksOf(paths: readonly (readonly Step[])[]): Fork[] {
  const shared = new SharedSteps();
  const firstPaths: number[] = [];
  const lastSlots = paths.map((steps, path) => {
    const slot = shared.add(steps);
    while (firstPaths.length < shared.readsFrom.length) firstPaths.push(path);
    return slot;
  });
  const descents = shared.readsFrom.flat().filter(({ step }) => step.kind === 'descendants');
  const afterDescents = new Set(descents.map(({ slot }) => slot));
  const forks = shared.readsFrom.map((reads, slot) =>
    forkOf(reads, afterDescents.has(slot), firstPaths[slot] ?? 0),
  );
  for (const [path, slot] of lastSlots.entries()) forks[slot]?.ends.push(path);
  return forks;
}
