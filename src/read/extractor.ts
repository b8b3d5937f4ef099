// `extractor` and `extract`: many fields in one pass.
import { Allowance } from '../engine/allowance.js';
import { takeAll } from '../engine/collect.js';
import { describe } from '../engine/describe.js';
import { enter } from '../engine/limits.js';
import { isInstance, kindOf, type Members } from '../engine/model.js';
import { firstOf, planFor, sharedRun, walk } from '../engine/plan.js';
import type { Run } from '../engine/run.js';
import { Compiled } from '../path/compiled.js';
import { quote, step } from '../path/language.js';
import { planOf } from '../path/resolve.js';
import { type Check, isSchema, judgeOf, outputOf } from './check.js';
import { Reads } from './reads.js';
import { EachField, type Extracted, type Extractor, OneField, type Spec } from './spec.js';

const MAX_SPEC_DEPTH = 64;

/** What the queries of one extraction share, made when the first of them needs it. */
class Context {
  private allowance: Allowance | undefined = undefined;

  constructor(
    private readonly data: unknown,
    private shared: Run | undefined,
  ) {}

  get run(): Run {
    this.shared ??= sharedRun();
    return this.shared;
  }

  hold(elements: number): void {
    this.allowance ??= new Allowance('rows', this.data);
    this.allowance.hold(elements);
  }
}

/** Makes one part of the result from the slots, the first of which is the starting value. */
type Builder = (slots: unknown[], context: Context) => unknown;
type Reader = (data: unknown, context: Context) => unknown;

const specs = new WeakMap<object, Spec>();

/** A plain path with no check is just its slot's number, which spares a call; bench/extract.js guards it. */
function oneBuilder({ plan, judge, fallback }: OneField, reads: Reads): Builder | number {
  const [slot, rest] = reads.add(plan);
  if (rest.plain && !judge && fallback === undefined) return slot;
  return (slots, context) => {
    const start = slots[slot];
    const value =
      rest.plain || start === undefined ? start : firstOf(walk(rest, slots[0], context.run, start));
    if (judge) return outputOf(judge, value, fallback);
    return value === undefined ? fallback : value;
  };
}

function eachBuilder({ plan, element }: EachField, reads: Reads, enclosing: unknown[]): Builder {
  const [slot, rest] = reads.add(plan);
  const elements = planFor([step('wildcard')], plan.limits);
  const isCheck = isSchema(element) || (typeof element === 'function' && !specs.has(element));
  const judge = isCheck ? judgeOf(element as Check) : undefined;
  const read = element === undefined || isCheck ? undefined : readerOf(element, enclosing);
  return (slots, context) => {
    const start = slots[slot];
    if (start === undefined) return [];
    const matching = rest.plain && Array.isArray(start) ? elements : rest;
    const matches = takeAll(walk(matching, slots[0], context.run, start), slots[0]);
    context.hold(matches.length);
    if (judge)
      return matches.map((match) => outputOf(judge, match)).filter((value) => value !== undefined);
    return read ? matches.map((match) => read(match, context)) : matches;
  };
}

/** Makes what `{}` makes, but V8 learns how many members to leave room for; bench/extract.js guards it. */
function plainConstructor(): new () => Members {
  function Plain() {}
  Plain.prototype = Object.prototype;
  return Plain as unknown as new () => Members;
}

function objectBuilder(spec: object, reads: Reads, enclosing: unknown[]): Builder {
  const inside = [...enclosing];
  enter(inside, spec, inside.length, MAX_SPEC_DEPTH);
  const names = Object.keys(spec);
  const parts = names.map((name) => builderOf((spec as Members)[name], reads, inside, quote(name)));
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

function builderOf(
  entry: unknown,
  reads: Reads,
  enclosing: unknown[],
  label: string,
): Builder | number {
  if (typeof entry === 'string' || Array.isArray(entry) || entry instanceof Compiled) {
    return oneBuilder(new OneField(planOf(entry), undefined, undefined), reads);
  }
  if (entry instanceof OneField) return oneBuilder(entry, reads);
  if (entry instanceof EachField) return eachBuilder(entry, reads, enclosing);
  const spec = specs.get(entry as object) ?? entry;
  if (kindOf(spec) === 'object' && !isSchema(spec) && !isInstance(spec as object)) {
    return objectBuilder(spec as object, reads, enclosing);
  }
  const found = isSchema(spec) ? 'a check, which goes inside field(path, check)' : describe(spec);
  throw new TypeError(
    `Expected a path, field(), each() or a spec for ${label}, but found ${found}`,
  );
}

function readerOf(spec: unknown, enclosing: unknown[]): Reader {
  const reads = new Reads();
  const build = builderOf(spec, reads, enclosing, 'the spec');
  return (data, context) => {
    const slots = reads.fill(data);
    return typeof build === 'number' ? slots[build] : build(slots, context);
  };
}

/** An extractor that can draw on a budget shared with other work. */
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
export function extract<Data, const S extends Spec>(data: Data, spec: S): Extracted<S, Data> {
  return sharingExtractor(spec)(data) as Extracted<S, Data>;
}
