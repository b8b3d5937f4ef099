// `extractor` and `extract`: many fields in one pass.

import { quote } from '../../grammar/spelling.js';
import { type KeyStep, step } from '../../grammar/steps.js';
import type { Location } from '../engine/location.js';
import { firstOf, takeAll } from '../engine/matches.js';
import type { Run } from '../engine/run.js';
import { SharedSteps } from '../engine/shared-steps.js';
import { enterContainer } from '../limits/depth.js';
import { DEFAULT_LIMITS, MAX_SPEC_DEPTH } from '../limits/limits.js';
import type { ResultSizeGuard } from '../limits/result-size.js';
import { describe } from '../model/describe.js';
import { isInstance, kindOf, type Members } from '../model/kinds.js';
import { sizeGuardFor } from '../model/size.js';
import { acceleration, codeOf, type RecordLayout } from '../path/acceleration.js';
import { Compiled } from '../path/compiled.js';
import { sharedRun, walk } from '../path/execute.js';
import type { Plan } from '../path/plan.js';
import { planFor } from '../path/plan.js';
import { planOf } from '../path/resolve.js';
import { locatedRowsOf, rowsOf } from '../path/rows.js';
import { type Check, isSchema, judgeOf, outputOf } from '../read/judge.js';
import type { CompletingEach } from '../types/completion.js';
import { extractDirectly } from './extract-directly.js';
import { EachField, type Extracted, type Extractor, OneField, type Spec } from './spec.js';

/**
 * The limits on visits and on size that the fields of one extraction share. Each is made on first
 * use.
 */
class Context {
  private sizeGuard: ResultSizeGuard | undefined = undefined;

  constructor(
    private readonly data: unknown,
    private shared: Run | undefined,
  ) {}

  get run(): Run {
    this.shared ??= sharedRun();
    return this.shared;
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

const specs = new WeakMap<object, Spec>();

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
  const { plan, judge, fallback } = field;
  const code = plan.plain && plan.code;
  if (code && !judge && fallback === undefined) return (slots) => code.first(slots[0]);
  const [slot, rest] = sharePlainSteps(plan, shared);
  if (rest.plain && !judge && fallback === undefined) return slot;
  return (slots, context) => {
    let value = slots[slot];
    if (!rest.plain && value !== undefined) {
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
    const results = rows.map((row) => {
      run.row = row;
      return read(row.value, context);
    });
    run.row = outer;
    return results;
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
    if (start === undefined) return [];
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
      ? find(elements, Array.isArray(rows) ? rows : [...rows])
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

export function objectBuilder({
  names,
  parts,
}: Pick<RecordLayout<Context>, 'names' | 'parts'>): Builder {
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

/** Whether what `each` was given for its rows is a spec or an entry of one, and not a check or nothing. */
export function isSpec(element: unknown): boolean {
  if (typeof element === 'function') return specs.has(element);
  return element !== undefined && !isSchema(element);
}

function builderOf(
  given: unknown,
  shared: PlainSteps,
  enclosing: unknown[],
  label: string,
): Builder | number {
  const entry = entryOf(given, label);
  if (entry instanceof OneField) return oneBuilder(entry, shared);
  if (entry instanceof EachField) return eachBuilder(entry, shared, enclosing);
  return objectBuilder(layoutOf(entry, shared, enclosing));
}

/** An entry of a spec in one of three forms: a field, an `each`, or an object of further entries. */
export function entryOf(entry: unknown, label = 'the spec'): OneField | EachField | Members {
  if (
    typeof entry === 'string' ||
    typeof entry === 'number' ||
    Array.isArray(entry) ||
    entry instanceof Compiled
  ) {
    return new OneField(planOf(entry), undefined, undefined);
  }
  if (entry instanceof OneField || entry instanceof EachField) return entry;
  const spec = specs.get(entry as object) ?? entry;
  if (kindOf(spec) === 'object' && !isSchema(spec) && !isInstance(spec as object))
    return spec as Members;
  const found = isSchema(spec) ? 'a check, which goes inside field(path, check)' : describe(spec);
  throw new TypeError(
    `Expected a path, field(), each() or a spec for ${label}, but found ${found}`,
  );
}

/** Whether any path of a valid spec starts with `@^` or `@~`. */
export function specClimbs(spec: unknown): boolean {
  const entry = entryOf(spec);
  if (entry instanceof OneField) return entry.plan.climbs;
  if (!(entry instanceof EachField)) return Object.values(entry).some(specClimbs);
  return entry.plan.climbs || (isSpec(entry.element) && specClimbs(entry.element));
}

function readerOf(spec: unknown, enclosing: unknown[]): Reader {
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

/** An extractor that can count its visits in a run that it shares with other work. */
export function sharingExtractor(spec: unknown): (data: unknown, shared?: Run) => unknown {
  const read = readerOf(spec, []);
  return (data, shared) => read(data, new Context(data, shared));
}

/**
 * A function that takes a spec's fields from any data. A missing field spoils no other, and steps
 * that several paths share are walked once.
 *
 * @example const toCard = extractor({ name: 'name', lat: field('address.geo.lat', as.numeric, 0) });
 */
export function extractor<S extends Spec>(spec: S): Extractor<Extracted<S>> {
  const read = readerOf(spec, []);
  const take = (data: unknown) => read(data, new Context(data, undefined));
  specs.set(take, spec);
  return take as Extractor<Extracted<S>>;
}

/** A spec's fields from the data. For many values, make an `extractor` once. */
export function extract<Data, const S extends Spec>(
  data: Data,
  spec: CompletingEach<Data, S, Spec>,
): Extracted<S, Data> {
  return (extractDirectly(data, spec) ?? sharingExtractor(spec)(data)) as Extracted<S, Data>;
}
