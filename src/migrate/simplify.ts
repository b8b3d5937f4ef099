// Drops the tests of a condition that its other tests already decide.
//
// An exact translation guards every read: `@.a.b > 1` is false where `@.a` is null, since JavaScript
// throws there. Most guards follow from what they guard, and nobody wants to read those.
import {
  ALWAYS,
  type Condition,
  combined,
  type Facts,
  factsOf,
  is,
  type Junction,
  joined,
  type Leaf,
  NEVER,
  type Subject,
} from './conditions.js';
import { Kind, Kinds, spellingOf } from './kinds.js';

const NO_FACTS: Facts = /* @__PURE__ */ new Map();

/** What is known when any one of these is. */
function shared([first = NO_FACTS, ...others]: readonly Facts[]): Facts {
  const facts = new Map<string, number>();
  for (const [text, kinds] of first) {
    if (!others.every((each) => each.has(text))) continue;
    const either = others.reduce((all, each) => all | (each.get(text) as number), kinds);
    facts.set(text, either);
  }
  return facts;
}

// Each level of a deep condition asks about all the levels below it, so the answers are kept.
const ifHolds = /* @__PURE__ */ new WeakMap<Junction, Facts>();
const ifFails = /* @__PURE__ */ new WeakMap<Junction, Facts>();

/** What follows if a condition holds, or if it fails. */
function following(condition: Condition, holds: boolean): Facts {
  if ('subject' in condition)
    return factsOf(condition.subject, holds ? condition.kinds : ~condition.kinds);
  const answers = holds ? ifHolds : ifFails;
  let facts = answers.get(condition);
  if (!facts) {
    const each = condition.parts.map((part) => following(part, holds));
    facts = (condition.operator === '&&') === holds ? combined(...each) : shared(each);
    answers.set(condition, facts);
  }
  return facts;
}

function possibleKinds({ text, kinds, needs }: Subject, facts: Facts): number {
  const isRuledOut = [...needs].some(([other, needed]) => !(needed & (facts.get(other) ?? needed)));
  return kinds & (facts.get(text) ?? Kinds.any) & (isRuledOut ? Kind.missing : Kinds.any);
}

/** The shortest leaf that means the same given the facts, if one leaf can. */
function shortest({ subject, kinds }: Leaf, facts: Facts): Condition | undefined {
  const possible = possibleKinds(subject, facts);
  if ((possible & kinds) === 0) return NEVER;
  if ((possible & ~kinds) === 0) return ALWAYS;
  if (subject.form === 'relation') return { subject, kinds };
  const spelling = spellingOf(kinds, possible, subject.form === 'query');
  return spelling && is(subject, spelling[0]);
}

function lengthOf(condition: Condition): number {
  if (!('subject' in condition)) return 0;
  const { subject, kinds } = condition;
  const spelling = spellingOf(kinds, subject.kinds, subject.form === 'query');
  return subject.text.length + (spelling?.[1].length ?? 0) + ' && '.length;
}

/** Joins the leaves on one subject, as in `type(@) in ['string', 'array']`, where that is shorter. */
function merged({ operator, parts }: Junction, facts: Facts): Condition[] {
  const kept: Condition[] = [];
  const places = new Map<string, number>();
  for (const part of parts) {
    if ('subject' in part) {
      const { subject } = part;
      const place = places.get(subject.text) ?? kept.length;
      const earlier = kept[place];
      if (earlier && 'subject' in earlier) {
        const kinds = operator === '&&' ? earlier.kinds & part.kinds : earlier.kinds | part.kinds;
        const both = shortest({ subject, kinds }, facts);
        if (both && lengthOf(both) <= lengthOf(earlier) + lengthOf(part)) {
          kept[place] = both;
          continue;
        }
      }
      places.set(subject.text, kept.length);
    }
    kept.push(part);
  }
  return kept;
}

/** The texts of the subjects whose kinds can bear on a condition. */
function subjectsIn(condition: Condition): string[] {
  if ('parts' in condition) return condition.parts.flatMap(subjectsIn);
  return [condition.subject.text, ...condition.subject.needs.keys()];
}

/** Facts from several sources, kept by subject so that a long chain need not ask every source. */
class Evidence {
  private readonly bySubject = new Map<string, Map<number, number>>();

  /** Adds a source's facts, or with a count of -1 takes them away. */
  add(facts: Facts, count = 1): void {
    for (const [text, kinds] of facts) {
      const sources = this.bySubject.get(text) ?? new Map<number, number>();
      this.bySubject.set(text, sources.set(kinds, (sources.get(kinds) ?? 0) + count));
    }
  }

  kindsOf(text: string): number {
    let possible: number = Kinds.any;
    for (const [kinds, count] of this.bySubject.get(text) ?? []) if (count > 0) possible &= kinds;
    return possible;
  }
}

function simplifiedOnce(condition: Condition, facts: Facts): Condition {
  if ('subject' in condition) return shortest(condition, facts) ?? condition;
  // A part of `&&` matters only where the others hold, and a part of `||` where they fail.
  const holds = condition.operator === '&&';
  const parts = merged(condition, facts);
  const known = parts.map((part) => following(part, holds));
  const evidence = new Evidence();
  for (const each of [facts, ...known]) evidence.add(each);
  // One at a time, so that two parts which imply each other are not both dropped.
  for (const [at, part] of parts.entries()) {
    evidence.add(known[at] as Facts, -1);
    const given = new Map(subjectsIn(part).map((text) => [text, evidence.kindsOf(text)]));
    parts[at] = simplifiedOnce(part, given);
    evidence.add(following(parts[at], holds));
  }
  return joined(condition.operator, parts);
}

const ROUNDS = 3;

/** A condition with the same meaning, and usually fewer parts. */
export function simplified(condition: Condition): Condition {
  let result = condition;
  for (let round = 0; round < ROUNDS; round++) result = simplifiedOnce(result, NO_FACTS);
  return result;
}
