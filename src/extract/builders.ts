// Turns a spec into the functions that build its result.

import { quote } from '../../grammar/spelling.js';
import { type KeyStep, step } from '../../grammar/steps.js';
import type { Location } from '../engine/location.js';
import { firstOf, takeAll } from '../engine/matches.js';
import type { Run } from '../engine/run.js';
import { SharedSteps } from '../engine/shared-steps.js';
import { enterContainer } from '../limits/depth.js';
import { DEFAULT_LIMITS, MAX_SPEC_DEPTH } from '../limits/limits.js';
import type { ResultSizeGuard } from '../limits/result-size.js';
import type { Members } from '../model/kinds.js';
import { sizeGuardFor } from '../model/size.js';
import { acceleration, codeOf, type RecordLayout } from '../path/acceleration.js';
import { sharedRun, walk } from '../path/execute.js';
import type { Plan } from '../path/plan.js';
import { planFor } from '../path/plan.js';
import { locatedRowsOf, rowsOf } from '../path/rows.js';
import { type Check, judgeOf, outputOf } from '../read/judge.js';
import { entryOf, isSpec, mappedOf, specClimbs } from './entries.js';
import { EachField, OneField } from './spec.js';

/**
 * The limits on visits and on size that the fields of one extraction share. Each is made on first
 * use.
 */
export class Context {
  /** The rows of each Set and iterator that was read. An iterator cannot be read again to find failures. */
  listed: Map<unknown, unknown[]> | undefined = undefined;
  private sizeGuard: ResultSizeGuard | undefined = undefined;

  constructor(
    private readonly data: unknown,
    private shared: Run | undefined,
  ) {}

  get run(): Run {
    this.shared ??= sharedRun();
    return this.shared;
  }

  list(rows: Iterable<unknown>): unknown[] {
    const list = [...rows];
    this.listed ??= new Map();
    if (!this.listed.has(rows)) this.listed.set(rows, list);
    return list;
  }

  hold(elements: number): void {
    this.sizeGuard ??= sizeGuardFor('rows', this.data);
    this.sizeGuard.hold(elements);
  }
}

/** Makes one part of the result from the slots, the first of which is the starting value. */
type Builder = (slots: unknown[], context: Context) => unknown;
type Reader = (data: unknown, context: Context) => unknown;

type PlainSteps = SharedSteps<KeyStep>;

/** The slot that a plan's leading plain steps fill, and the plan of the steps after them. */
function sharePlainSteps(plan: Plan, shared: PlainSteps): [slot: number, rest: Plan] {
  const { steps, plain, upward, limits } = plan;
  // A path with `^` or `~` needs the locations of its first steps, and one with its own limits
  // must count them.
  if (!plain && (upward || limits !== DEFAULT_LIMITS)) return [0, plan];
  const taken = plain ? steps.length : steps.findIndex(({ kind }) => kind !== 'key');
  return [shared.add(steps.slice(0, taken) as KeyStep[]), planFor(steps.slice(taken), limits)];
}

/**
 * The builder of one field. A plain path with no check needs none, since its slot holds the value. The
 * slot's number is returned then, which saves a call; bench/extract.ts measures it.
 */
function oneBuilder(field: OneField, shared: PlainSteps): Builder | number {
  const { plan, isBare } = field;
  const code = plan.plain && plan.code;
  if (code && isBare) return (slots) => code.first(slots[0]);
  const [slot, rest] = sharePlainSteps(plan, shared);
  if (rest.plain && isBare) return slot;
  return (slots, context) => {
    let value = slots[slot];
    if (!rest.plain && (value !== undefined || plan.climbs)) {
      const code = codeOf(plan);
      if (code) value = code.first(slots[0], context.run);
      else value = firstOf(walk(rest, slots[0], context.run, value));
    }
    return field.outputFor(value);
  };
}

/** For a spec that climbs out of its rows. The run knows where each row is while that row is read. */
function locatedEachBuilder(plan: Plan, read: Reader): Builder {
  return (slots, context) => {
    const { run } = context;
    const outer = run.row;
    // All are found first, since reading a row turns the run to that row.
    const rows: Location[] = [];
    for (const row of locatedRowsOf(plan, slots[0], 'one-row', run)) {
      context.hold(1);
      rows.push(row);
    }
    try {
      return rows.map((row) => {
        run.row = row;
        return read(row.value, context);
      });
    } finally {
      run.row = outer;
    }
  };
}

function eachBuilder(
  { plan, element }: EachField,
  shared: PlainSteps,
  enclosing: unknown[],
): Builder {
  const [slot, rest] = sharePlainSteps(plan, shared);
  const elements = planFor([step('wildcard')], plan.limits);
  const read = isSpec(element) ? readerOf(element, enclosing) : undefined;
  const judge = element === undefined || read ? undefined : judgeOf(element as Check);
  if (read && specClimbs(element)) return locatedEachBuilder(plan, read);
  return (slots, context) => {
    const start = slots[slot];
    if (start === undefined && !plan.climbs) return [];
    const find = (steps: Plan, from: unknown) =>
      takeAll(walk(steps, slots[0], context.run, from), slots[0]);
    const rows = rowsOf(
      rest,
      start,
      'one-row',
      () => codeOf(plan)?.all(slots[0], context.run) ?? find(rest, start),
    );
    // The wildcard skips holes, and counts the elements as visits.
    const matches = rest.plain
      ? find(elements, Array.isArray(rows) ? rows : context.list(rows))
      : (rows as unknown[]);
    context.hold(matches.length);
    if (judge)
      return matches.map((match) => outputOf(judge, match)).filter((value) => value !== undefined);
    return read ? matches.map((match) => read(match, context)) : matches;
  };
}

/**
 * A constructor of plain objects. V8 learns how many members its objects get and sizes them at once,
 * which it does not do for `{}`; bench/extract.ts measures it.
 */
function plainConstructor(): new () => Members {
  function Plain() {}
  Plain.prototype = Object.prototype;
  return Plain as unknown as new () => Members;
}

function layoutOf(spec: object, shared: PlainSteps, enclosing: unknown[]): RecordLayout<Context> {
  const inside = [...enclosing];
  enterContainer(inside, spec, inside.length, MAX_SPEC_DEPTH);
  const names = Object.keys(spec);
  const parts = names.map((name) =>
    builderOf((spec as Members)[name], shared, inside, quote(name)),
  );
  return { readsFrom: shared.readsFrom, names, parts, code: undefined, uses: 0 };
}

function objectBuilder({ names, parts }: Pick<RecordLayout<Context>, 'names' | 'parts'>): Builder {
  // A name such as `__proto__` must be an own key before it can be assigned.
  const blanks =
    names.some((name) => name in Object.prototype) && names.map((name) => [name, undefined]);
  const Result = plainConstructor();
  return (slots, context) => {
    const result: Members = blanks ? Object.fromEntries(blanks) : new Result();
    for (let at = 0; at < parts.length; at++) {
      const part = parts[at] as Builder | number;
      result[names[at] as string] = typeof part === 'number' ? slots[part] : part(slots, context);
    }
    return result;
  };
}

/** Makes a result from each field's first match, which the caller has found and put in the slots. */
export type BuildFromSlots = (slots: unknown[]) => unknown;

/** `slotOf` says where a field's match will be. `undefined` if the spec has an `each`, which needs the data. */
export function builderFromMatches(
  spec: unknown,
  slotOf: (path: Plan) => number,
): BuildFromSlots | undefined {
  const mapped = mappedOf(spec);
  if (mapped) {
    const build = builderFromMatches(mapped.entry, slotOf);
    return build && ((slots) => mapped.outputFor(build(slots)));
  }
  const entry = entryOf(spec);
  if (entry instanceof EachField) return undefined;
  if (entry instanceof OneField) {
    const slot = slotOf(entry.plan);
    return (slots) => entry.outputFor(slots[slot]);
  }
  const names = Object.keys(entry);
  const parts = names.map((name) => builderFromMatches(entry[name], slotOf));
  if (parts.includes(undefined)) return undefined;
  return objectBuilder({ names, parts: parts as Builder[] }) as BuildFromSlots;
}

function builderOf(
  given: unknown,
  shared: PlainSteps,
  enclosing: unknown[],
  label: string,
): Builder | number {
  const mapped = mappedOf(given);
  if (mapped) {
    const part = builderOf(mapped.entry, shared, enclosing, label);
    return (slots, context) =>
      mapped.outputFor(typeof part === 'number' ? slots[part] : part(slots, context));
  }
  const entry = entryOf(given, label);
  if (entry instanceof OneField) return oneBuilder(entry, shared);
  if (entry instanceof EachField) return eachBuilder(entry, shared, enclosing);
  return objectBuilder(layoutOf(entry, shared, enclosing));
}

export function readerOf(spec: unknown, enclosing: unknown[]): Reader {
  const mapped = mappedOf(spec);
  if (mapped) {
    const read = readerOf(mapped.entry, enclosing);
    return (data, context) => mapped.outputFor(read(data, context));
  }
  const shared = new SharedSteps<KeyStep>();
  const entry = entryOf(spec);
  const isObject = !(entry instanceof OneField || entry instanceof EachField);
  const layout = isObject ? layoutOf(entry, shared, enclosing) : undefined;
  const build = layout ? objectBuilder(layout) : builderOf(entry, shared, enclosing, 'the spec');
  return (data, context) => {
    const code = layout && (layout.code ?? acceleration.by?.record(layout));
    if (code) return code(data, context);
    const slots = shared.fill(data);
    return typeof build === 'number' ? slots[build] : build(slots, context);
  };
}
