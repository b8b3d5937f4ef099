// Decides whether a path can take a large array a part at a time, and what is left of it for each part.
//
// The path's leading plain steps lead to the array. Its next step must judge each element alone and
// in order, and nothing may look outside the element.
import { type Step, step } from '../../../grammar/steps.js';
import { type Fold, FUNCTIONS } from '../../engine/functions.js';
import { isForward, isRecognisable, Reach } from '../../json/reach.js';
import { usesRoot } from '../../json/records.js';
import { VisitBudget } from '../../limits/visits.js';
import type { Streaming } from '../input/reading.js';
import type { ExactPath } from './exact-path.js';
import { reachOf } from './interest.js';

export interface StreamedPath extends Streaming {
  /** What runs on each part. */
  readonly rest: ExactPath;
}

const WILDCARD = step('wildcard');

/** Which elements a step selects by their index; `undefined` if it does not go by that alone. */
function indexesOf(selector: Step | undefined): Streaming['wants'] {
  if (selector?.kind === 'key' && isRecognisable(selector))
    return (index) => index === selector.index;
  if (selector?.kind !== 'slice' || !isForward(selector.detail)) return undefined;
  const { start = 0, end = Infinity, stride } = selector.detail;
  return (index) => index >= start && index < end && (index - start) % stride === 0;
}

/** `..name` finds nothing in the array itself, so its matches come element by element. `..*` does not. */
function searchesElements([first, second]: readonly Step[]): boolean {
  return first?.kind === 'descendants' && second?.kind === 'key' && second.index === undefined;
}

/** Whether `^` leads back to the array, or above it. */
export const climbsOut = (trail: readonly Reach[], { depth }: Streaming) =>
  trail.slice(0, depth + 1).some(({ isClimbedTo }) => isClimbedTo);

/** With `slurp`, the array is the root. `asElements` takes a plain path as the elements of what it names. */
export function streamedPath(
  path: ExactPath,
  slurp: boolean | undefined,
  asElements: boolean,
): StreamedPath | undefined {
  const { plan } = path;
  const steps = plan.plain && asElements ? [...plan.steps, WILDCARD] : plan.steps;
  const depth = slurp ? 0 : steps.findIndex((each) => each.kind !== 'key' || !isRecognisable(each));
  // The last plain step of a slurped path might not name an array.
  if (depth < 0 || usesRoot(plan) || (slurp && asElements && plan.plain?.length)) return undefined;
  const rest = steps.slice(depth);
  const wants = indexesOf(rest[0]);
  const judgesAlone = rest[0]?.kind === 'wildcard' || rest[0]?.kind === 'filter';
  if (!(wants || judgesAlone || searchesElements(rest))) return undefined;
  if (climbsOut(reachOf(steps, [new Reach()]), { depth })) return undefined;
  return { depth, wants, rest: path.withSteps(wants ? [WILDCARD, ...rest.slice(1)] : rest) };
}

/** For a call such as `count(items[*])`: its query, and how to start adding that query's matches up. */
export function foldingOf(path: ExactPath): { query: ExactPath; start(): Fold } | undefined {
  const { call, limits } = path.plan;
  const fold = call && FUNCTIONS[call.name]?.fold;
  const [operand] = call?.operands ?? [];
  if (!fold || operand?.kind !== 'query') return undefined;
  return {
    query: path.withSteps(operand.steps),
    // Each part has a limit of its own, and there may be any number of parts.
    start: () => fold(new VisitBudget({ ...limits, maxVisits: Infinity })),
  };
}
