// Conditions of the new path, as formulas that can be negated and simplified before they are printed.
//
// Every leaf says that a subject has one of some kinds. A relation such as `@.a > 1` is a subject
// too: it is `true` where it holds and missing elsewhere. So one kind of reasoning serves both.
import { MAX_PATH_NESTING } from '../../grammar/limits.js';
import { Kind, Kinds } from './kinds.js';
import { Overflow, type Refusal } from './refusal.js';

/** For the text of each subject, the kinds that it can still have. */
export type Facts = ReadonlyMap<string, number>;

/** A query, a call or a relation of the new path. */
export interface Subject {
  readonly form: 'query' | 'call' | 'relation';
  readonly text: string;
  readonly kinds: number;
  /** What is so whenever the subject is not missing: `@.a.b` needs `@.a` to be a container. */
  readonly needs: Facts;
  /** A relation's opposite. */
  readonly negation?: string;
  /** For a relation that no path can state. It is thrown unless simplifying removes the relation. */
  readonly refusal?: Refusal;
}

/** Holds if the subject has one of the kinds. */
export interface Leaf {
  readonly subject: Subject;
  readonly kinds: number;
}

/** Holds if all of its parts do, or any. */
export interface Junction {
  readonly operator: '&&' | '||';
  readonly parts: readonly Condition[];
  readonly leaves: number;
  readonly depth: number;
}

/** A formula. Negations stand only in its leaves. */
export type Condition = Leaf | Junction;

/** The condition that holds for every node. */
export const ALWAYS: Condition = { operator: '&&', parts: [], leaves: 0, depth: 0 };
/** The condition that holds for none. */
export const NEVER: Condition = { operator: '||', parts: [], leaves: 0, depth: 0 };

// Each level of a filter can double a formula. These bound the time and the stack that one takes.
const MAX_LEAVES = 4000;
const MAX_DEPTH = MAX_PATH_NESTING * 3;

/** Joins conditions, without those that decide nothing. */
export function joined(operator: Junction['operator'], all: readonly Condition[]): Condition {
  const [neutral, decisive] = operator === '&&' ? [ALWAYS, NEVER] : [NEVER, ALWAYS];
  if (all.includes(decisive)) return decisive;
  const parts = all.flatMap((each) =>
    'parts' in each && each.operator === operator ? each.parts : [each],
  );
  if (parts.length < 2) return parts[0] ?? neutral;
  let leaves = 0;
  let depth = 1;
  for (const part of parts) {
    leaves += 'parts' in part ? part.leaves : 1;
    if ('parts' in part) depth = Math.max(depth, part.depth + 1);
  }
  if (leaves > MAX_LEAVES) throw new Overflow('path-too-long');
  if (depth > MAX_DEPTH) throw new Overflow('path-too-deep');
  return { operator, parts, leaves, depth };
}

/** Holds if every part does. */
export const and = (...parts: Condition[]) => joined('&&', parts);

/** Holds if any part does. */
export const or = (...parts: Condition[]) => joined('||', parts);

/** Holds if the subject has one of the kinds. */
export function is(subject: Subject, kinds: number): Condition {
  if ((subject.kinds & kinds) === 0) return NEVER;
  return (subject.kinds & ~kinds) === 0 ? ALWAYS : { subject, kinds };
}

/** The opposite of a condition. */
export function not(condition: Condition): Condition {
  if ('subject' in condition) return is(condition.subject, Kinds.any & ~condition.kinds);
  return joined(condition.operator === '&&' ? '||' : '&&', condition.parts.map(not));
}

/** What is known when all of these facts are. */
export function combined(...all: Facts[]): Facts {
  const facts = new Map(all[0]);
  for (const more of all.slice(1))
    for (const [text, kinds] of more) facts.set(text, kinds & (facts.get(text) ?? Kinds.any));
  return facts;
}

/** What follows from a subject's having one of the kinds. */
export function factsOf({ text, kinds: possible, needs }: Subject, kinds: number): Facts {
  const own = new Map([[text, kinds & possible]]);
  return kinds & possible & Kind.missing ? own : combined(needs, own);
}

const HOLDS_OR_NOT = Kind.true | Kind.missing;

/** `left operator right`, and what follows where it holds. */
export function relation(left: string, operator: string, right: string, needs: Facts): Condition {
  const text = `${left} ${operator} ${right}`;
  const negation = operator === '==' ? `${left} != ${right}` : `!(${text})`;
  return is({ form: 'relation', text, negation, kinds: HOLDS_OR_NOT, needs }, Kind.true);
}

let unknowns = 0;

/** A test that no path can state. The rest of the filter may yet show that it never runs. */
export function unknown(refusal: Refusal): Condition {
  const text = `?${unknowns++}`;
  return is({ form: 'relation', text, refusal, kinds: HOLDS_OR_NOT, needs: new Map() }, Kind.true);
}
