// The copy that `redact` gives. It goes through all of the data, since a second reference or a cycle
// can be anywhere, but it shares the plain objects and arrays in which nothing changes.

import type { Location } from '../../engine/location.js';
import { checkRedactedDepth, MAX_UNROLLED } from '../../limits/redaction.js';
import { checkLength } from '../../limits/visits.js';
import { hasOwn } from '../../model/children.js';
import { belongsToClass, shallowCopy } from '../../model/copy.js';
import { isClassInstance, isPlainObject } from '../../model/instances.js';
import { kindOf, type Members, tagOf } from '../../model/kinds.js';
import { isObject, type MarkedChild, type Marks } from './marks.js';
import { defineHidden, rebuild } from './rebuild.js';
import { type Entry, entriesOf, hasJsonForm, JSON_FORM, symbolsOf } from './shown.js';
import { isTraceable, Traces } from './traces.js';

const CIRCULAR = '[circular]';
/** Leaves whose contents `util.inspect` prints, but which cannot be read here. */
const SEALED_TAG = /^(Promise|Weak.+|.+ Iterator)$/;

type MarkedChildren = ReadonlyMap<unknown, MarkedChild> | undefined;

interface Visit {
  /** `open` while its children are copied. The copy of an object `on-cycle` depends on the way there. */
  state: 'open' | 'done' | 'on-cycle';
  readonly depth: number;
  copy: unknown;
}

/** Gives what stands in for a match. `inner` gives its value, with the matches inside it replaced. */
export type Replacer = (match: Location, inner: () => unknown) => unknown;

export class Redaction {
  private readonly visits = new Map<object, Visit>();
  private readonly replacements = new Map<Location, unknown>();
  private traces: Traces | undefined = undefined;
  private depth = 0;
  /** The depth of the highest ancestor that the current object leads back to. */
  private leadsBackTo = Infinity;
  private unrolled = 0;
  /** Whether the current value is inside an instance or a JSON form, where traces are erased. */
  private erasing = false;

  constructor(
    private readonly marks: Marks,
    private readonly replacer: Replacer,
    private readonly cover: string,
  ) {}

  /** As in `JSON.stringify`, the `toJSON` of a value that `isForm` is not called. */
  copyOf(value: unknown, isForm = false): unknown {
    if (isObject(value) || this.depth === 0) {
      const match = this.marks.matchedObjects.get(value);
      if (match) return this.replacementOf(match);
    }
    return this.inner(value, isForm);
  }

  private replacementOf(match: Location): unknown {
    const { replacements } = this;
    if (!replacements.has(match)) {
      // The match may contain itself.
      replacements.set(match, CIRCULAR);
      const inner = () => (isObject(match.value) ? this.inner(match.value) : match.value);
      const { erasing } = this;
      this.erasing = false;
      replacements.set(match, this.replacer(match, inner));
      this.erasing = erasing;
    }
    return replacements.get(match);
  }

  private inner(value: unknown, isForm = false): unknown {
    if (isObject(value)) return this.visit(value, isForm);
    // `util.inspect` prints a function's members.
    if (typeof value === 'function') return Object.keys(value).length > 0 ? undefined : value;
    if (!this.erasing || !isTraceable(value)) return value;
    this.traces ??= new Traces(this.marks.matches);
    return this.traces.erase(value, this.cover);
  }

  private visit(value: object, isForm: boolean): unknown {
    const known = this.visits.get(value);
    if (known?.state === 'done') return known.copy;
    if (known && (known.state === 'open' || ++this.unrolled > MAX_UNROLLED)) {
      this.leadsBackTo = Math.min(this.leadsBackTo, known.state === 'open' ? known.depth : 0);
      return CIRCULAR;
    }
    const { depth, leadsBackTo, erasing } = this;
    checkRedactedDepth(depth);
    const visit: Visit = { state: 'open', depth, copy: undefined };
    this.visits.set(value, visit);
    this.depth++;
    this.leadsBackTo = Infinity;
    visit.copy = this.contentsOf(value, isForm);
    visit.state = this.leadsBackTo <= depth ? 'on-cycle' : 'done';
    this.depth = depth;
    this.leadsBackTo = Math.min(leadsBackTo, this.leadsBackTo);
    this.erasing = erasing;
    return visit.copy;
  }

  private contentsOf(value: object, isForm: boolean): unknown {
    const marked = this.marks.childrenOf.get(value);
    // An iterator passes for a plain object, but for its tag.
    if (isPlainObject(value) && !(Symbol.toStringTag in value))
      return this.plainObject(value as Members, marked);
    if (!isForm && hasJsonForm(value)) return this.jsonForm(value, marked);
    if (Array.isArray(value)) return this.array(value, marked);
    const tag = tagOf(value);
    if (SEALED_TAG.test(tag)) return `[${tag}]`;
    // `util.inspect` prints the members that were added to one of these, and a copy has none.
    if ((tag === 'Date' || tag === 'RegExp') && Object.keys(value).length > 0)
      return tag === 'Date' ? new Date(value as never) : new RegExp(value as never);
    if (/^(Blob|File)$/.test(tag) || (kindOf(value) === 'leaf' && tag !== 'Set')) return value;
    this.erasing ||= isClassInstance(value);
    const entries = entriesOf(value).map(([key, child]): Entry => {
      return [isObject(key) ? this.copyOf(key) : key, this.child(child, marked?.get(key))];
    });
    const copy = rebuild(value, entries);
    // What a path reached by a getter or a hidden member can be read from the copy, and stays hidden.
    for (const [key, mark] of (kindOf(copy) === 'object' && marked) || [])
      if (key !== JSON_FORM && !hasOwn(copy, key as PropertyKey))
        defineHidden(copy, key, this.child(undefined, mark));
    return copy;
  }

  private child(value: unknown, mark: MarkedChild | undefined): unknown {
    if (!mark) return this.copyOf(value);
    if (!mark.match) return this.copyOf(mark.value);
    return this.replacementOf(this.marks.matchedObjects.get(mark.value) ?? mark.match);
  }

  /** Most of the time goes here. `Object.values` beats `for…in` on mixed shapes; bench/redact.ts measures it. */
  private plainObject(object: Members, marked: MarkedChildren): object {
    const { erasing } = this;
    let copy: Members | undefined;
    let keys: string[] | undefined;
    const children = Object.values(object);
    for (let at = 0; at < children.length; at++) {
      const child = children[at];
      if (typeof child === 'object' ? child === null : !erasing && typeof child !== 'function')
        continue;
      keys ??= Object.keys(object);
      const key = keys[at] as string;
      if (marked?.has(key)) continue;
      const shown = this.copyOf(child);
      if (shown === child) continue;
      copy ??= { ...object };
      copy[key] = shown;
    }
    for (const key of symbolsOf(object)) {
      copy ??= { ...object };
      // A function here, such as `util.inspect.custom`, could print the original.
      if (typeof copy[key] === 'function') delete copy[key];
      else if (!marked?.has(key)) copy[key] = this.copyOf(copy[key]);
    }
    if (!marked) return copy ?? object;
    copy ??= { ...object };
    for (const [key, mark] of marked) {
      const shown = this.child(undefined, mark);
      if (hasOwn(copy, key as PropertyKey)) copy[key as PropertyKey] = shown;
      else defineHidden(copy, key, shown);
    }
    return copy;
  }

  private array(array: unknown[], marked: MarkedChildren): unknown[] {
    checkLength(array);
    // A copy has only the elements, and no methods of a subclass or named members.
    const isBare = !belongsToClass(array, 'array') && hasOnlyElements(array);
    let copy = isBare ? undefined : (shallowCopy(array, 'array') as unknown[]);
    for (let index = 0; index < array.length; index++) {
      const element = array[index];
      const shown = this.child(element, marked?.get(index));
      if (Object.is(shown, element) && !marked) continue;
      copy ??= array.slice();
      if (shown !== undefined || element !== undefined) copy[index] = shown;
    }
    return copy ?? array;
  }

  private jsonForm(value: { toJSON(key: string): unknown }, marked: MarkedChildren): unknown {
    if (marked && tagOf(value) === 'URL') return this.url(value as URL, marked);
    this.erasing = true;
    const form = marked?.get(JSON_FORM)?.value ?? value.toJSON('');
    if (form === value) return this.contentsOf(value, true);
    return this.copyOf(marked ? this.formWithoutMatches(value, marked, form) : form, true);
  }

  /** A `toJSON` may encode a member, which leaves no trace. So it is called again, on the redacted members. */
  private formWithoutMatches(
    value: { toJSON(key: string): unknown },
    marked: NonNullable<MarkedChildren>,
    form: unknown,
  ): unknown {
    const own = [...marked].filter(([key]) => hasOwn(value, key as PropertyKey));
    if (own.length === 0 || Array.isArray(value)) return form;
    const members: PropertyDescriptorMap = Object.getOwnPropertyDescriptors(value);
    for (const [key, mark] of own) {
      const enumerable = members[key as string]?.enumerable === true;
      members[key as string] = { value: this.child(undefined, mark), enumerable, writable: true };
    }
    try {
      const safeForm = value.toJSON.call(Object.create(Object.getPrototypeOf(value), members), '');
      // What the paths matched in the first form is hidden in this one too.
      const { childrenOf } = this.marks;
      const matchedInForm = childrenOf.get(form);
      if (matchedInForm) childrenOf.set(safeForm, matchedInForm);
      return safeForm;
    } catch {
      // It needs private fields, or cannot take the replacement.
      return form;
    }
  }

  /** A URL escapes its parts, so their traces could not be found in its text. */
  private url(original: URL, marked: NonNullable<MarkedChildren>): unknown {
    const url = new URL(original);
    for (const [key, mark] of marked) {
      if (mark.value === '') continue;
      const shown = this.child(undefined, mark);
      if (key === 'searchParams')
        url.search = `${shown instanceof URLSearchParams ? shown : this.cover}`;
      else if (/^(username|password|pathname|search|hash)$/.test(String(key)))
        url[key as 'hash'] = String(shown);
      else return shown;
    }
    return url.href;
  }
}

/** Named keys are listed after the indexes, so the last key tells. */
function hasOnlyElements(array: unknown[]): boolean {
  const last = Object.keys(array).at(-1);
  return (last === undefined || last === `${array.length - 1}`) && symbolsOf(array).length === 0;
}
