// A path ready to run: its steps, its limits and the facts that callers ask about.

import type { Call, KeyStep, Step, UpwardStep } from '../../grammar/steps.js';
import { climbs, isPlain } from '../../grammar/steps.js';
import type { Run } from '../engine/run.js';
import type { Limits } from '../limits/limits.js';
import { isUpward } from './facts.js';

/** Something that may get generated code once it has been used often enough. */
export interface Warming<Code> {
  code: Code | undefined;
  uses: number;
}

export interface PathCode {
  first(data: unknown, shared?: Run): unknown;
  all(data: unknown, shared?: Run): unknown[];
}

export interface Plan extends Warming<PathCode> {
  readonly steps: readonly Step[];
  readonly limits: Limits;
  /** The same steps, when all are plain. */
  readonly plain: readonly KeyStep[] | undefined;
  /** The first `^` or `~`, if there is one. Such a path must keep track of where each value is. */
  readonly upward: UpwardStep | undefined;
  /** Whether the path starts with `@^` or `@~`, and so needs to know where a row is. */
  readonly climbs: boolean;
  /** The call that is the whole path, if it is one. Its value has no location. */
  readonly call: Call | undefined;
  /** Whether the path ends in `~`, and so gives keys and not values. */
  readonly endsInKey: boolean;
}

export function planFor(steps: readonly Step[], limits: Limits): Plan {
  const plain = isPlain(steps) ? steps : undefined;
  return {
    steps,
    limits,
    plain,
    upward: plain ? undefined : steps.find(isUpward),
    climbs: !plain && climbs(steps),
    call: steps[0]?.kind === 'call' ? steps[0].detail : undefined,
    endsInKey: !plain && steps.at(-1)?.kind === 'own-key',
    code: undefined,
    uses: 0,
  };
}
