// What `stepwalk/typed` refuses, and what it lets through.
import * as main from 'stepwalk';
import {
  as,
  at,
  type Cursor,
  compile,
  each,
  explain,
  extract,
  extractor,
  field,
  from,
  get,
  getAs,
  getNumber,
  getOrThrow,
  has,
  iterate,
  nodes,
  omit,
  type Path,
  path,
  pick,
  query,
  type Rows,
  remove,
  removeIn,
  type Spec,
  set,
  setIn,
  update,
  updateIn,
} from 'stepwalk/typed';
import { type Any, some, typeOf } from './exact.js';

interface Team {
  name: string;
  lead: { age: number; team?: Team; role: 'boss' | 'peer' };
  note?: string | null;
  cards: { last4: string; cvc: number }[];
  pair: [string, number];
  scores: Record<string, number>;
  seen: Map<number, Date>;
  pay: { kind: 'card'; last4: string } | { kind: 'cash' };
  extra: unknown;
  loose: Any;
}
declare const team: Team;
declare const text: string;

// Results are those of the main entry.
typeOf(get(team, 'lead.team.lead.age')).is<number | undefined>();
typeOf(get(team, 'note', '')).is<string | null>();
typeOf(get(team, ['cards', 0, 'cvc'], null)).is<number | null>();
typeOf(query(team, 'cards[?@.cvc > 1].last4')).is<string[]>();
typeOf(get(team, 'count(cards[*])')).is<number>();
typeOf(getNumber(team, 'lead.age', 0)).is<number>();
typeOf(getAs(team, 'note', as.date, null)).is<Date | null>();
typeOf(getOrThrow(team, 'pay.last4')).is<string>();
typeOf(pick(team, ['lead.age', ['name']])).is<{ name: string; lead: { age: number } }>();
typeOf(omit(team.cards, ['[*].cvc'])).is<{ last4: string }[]>();
typeOf(at(team, 'lead').at('team').at('name').value()).is<string | undefined>();
typeOf(at(team).at('note').nonEmpty().or('name').value()).is<string>();
typeOf(from(team, 'cards').orderBy('cvc').max('last4')).is<string | undefined>();
typeOf(from(team.cards).select({ code: 'cvc' }).toArray()).is<{ code: number }[]>();
typeOf(from(some<unknown>()).toArray()).is<unknown[]>();
typeOf(
  extract(team, {
    a: { b: 'lead.age', c: ['name'] },
    d: field('note', as.date),
    e: each('cards', as.object),
    f: compile('name'),
    g: extractor({ h: 'name' }),
  }),
).is<{
  a: { b: number; c: string };
  d: Date | undefined;
  e: Record<string, unknown>[];
  f: unknown;
  g: { h: unknown };
}>();

// What types cannot judge compiles.
get(some<unknown>(), 'any.thing');
get(some<Any>(), 'any.thing');
get(some<object>(), 'any.thing');
get(team, 'extra.any.thing');
get(team, 'loose.any.thing');
get(team, 'scores.anyone');
get(team, text);
get(team, some<Path>());
get(team, some<Any>());
get(team, some<string[]>());
get(team, ['lead', text]);
get(team, `lead.${text}`);
get(team, `cards[${some<number>()}].cvc`);
get(team, some<'name' | 'lead.age'>());
get(team, '..anything');
get(team, 'lead^.name');
get(team, "['name', 'note']");
get(team, 'cards[$index]');
get(team, "length('text')");
get(team, path`cards[${0}]`);
set(team, text, 1);
set(team, '..age', 1);
set(team, 'extra.a', 1);
set(some<unknown>(), 'a', 1);
set({}, 'a.b', 1);
update(some<unknown>(), 'a', (count: number = 0) => count + 1);
pick(team, some<string[]>());
pick(team, some<Path[]>());
omit(team, [text, '..cvc']);
extract(team, some<Spec>());
from(team, some<Path | undefined>());
from(team.cards).orderBy('@^.name').distinct().sum(text);
export const read = <Data>(data: Data, given: string) => get(data, given);
export const readAny = <Data>(data: Data, given: Path) => [has(data, given), set(data, given, 1)];
export const nameOf = <Data extends Team>(data: Data) => get(data, 'name');
export const inTeam = <P extends Path>(given: P) => get(team, given);
export const byKey = <Key extends keyof Team>(key: Key) => get(team, key);
export const rename = <Data extends Team>(data: Data) => set(data, 'name', 'New');
export const bump = <Data extends Team>(data: Data) => update(data, 'lead.age', () => 1);
export const put = <Item>(box: { items: Item[] }, item: Item) => set(box, 'items[0]', item);
export const keep = <Item>(box: { item: Item }) => update(box, 'item', (item) => item);
export const member = <Data>(data: Data, key: keyof Data & string) => [
  get(data, key),
  get(data, `${key}.id`),
  pick(data, [key]),
  extract(data, { key }),
];
export class Counter {
  state = { count: 0 };
  reset() {
    return set(this, 'state.count', 0);
  }
}
export const sorted = <Row>(rows: Row[], by: string) => from(rows).orderBy(by);

// Values that fit
set(team, 'lead.role', 'peer');
set(team, 'note', null);
set(team, 'lead.team.name', 'Next');
set(team, 'cards[0]', { last4: '', cvc: 1 });
set(team, 'cards[?@.cvc > 1].cvc', 0);
set(team, 'pair[1]', 1);
set(team, 'scores.chess', 1);
set(team, ['seen', 7], new Date());
setIn(team, 'pay', { kind: 'cash' });
update(team, 'lead.age', (age) => age + 1);
update(team, 'lead.role', () => 'boss');
update(team, 'cards[*].cvc', (cvc) => cvc + 1);
updateIn(team, 'scores.chess', (score = 0) => score + 1);
updateIn(team, 'cards[0].cvc', (cvc) => cvc && cvc + 1);

// Cursors and rows pass between the entries.
export const plainRows: main.Rows<Team['cards'][number]> = from(team.cards);
export const checkedRows: Rows = from(main.from(team.cards));
export const plainCursor: main.Cursor = at(team, 'lead');
export const checkedCursor: Cursor = at(team, 'lead');

// @ts-expect-error: no such key
get(team, 'lead.aeg');
// @ts-expect-error: with a fallback
get(team, 'lead.team.nmae', '');
// @ts-expect-error: in a key array
get(team, ['lead', 'aeg']);
// @ts-expect-error: in one member of a union
get(team, some<'name' | 'nmae'>());
// @ts-expect-error: after a filter
query(team, 'cards[?@.cvc > 1].lats4');
// @ts-expect-error: in a call
get(team, 'sum(cards[*].cvv)');
// @ts-expect-error: before a variable
get(team, `crads[${some<number>()}]`);
// @ts-expect-error: a name on an array
has(team, 'cards.length');
// @ts-expect-error: an index on an object
nodes(team, 'lead[0]');
// @ts-expect-error: below a leaf
iterate(team, 'name.first');
// @ts-expect-error: past the end of a tuple
getNumber(team, 'pair[2]');
// @ts-expect-error: the keys are numbers
getAs(team, 'seen.today', as.date);
// @ts-expect-error: no such key
getOrThrow(team, 'nmae');
// @ts-expect-error: no such key
explain(team, 'nmae');
// @ts-expect-error: no such key
remove(team, 'nmae');
// @ts-expect-error: no such key
removeIn(team, 'nmae');
// @ts-expect-error: no such key
set(team, 'nmae', '');
// @ts-expect-error: in a list
pick(team, ['name', 'lead.aeg']);
// @ts-expect-error: in a list
omit(team, ['cards[*].cvv']);
// @ts-expect-error: in a spec
extract(team, { a: { b: 'lead.aeg' } });
// @ts-expect-error: along a chain
at(team, 'lead').at('aeg');
// @ts-expect-error: `or` starts where the last `at` did
at(team, 'lead').or('age');
// @ts-expect-error: no such list
from(team, 'crads');
// @ts-expect-error: on rows
from(team.cards).where('@.cvc > 1').limit(1).orderBy('cvv');
// @ts-expect-error: on selected rows
from(team.cards).select({ code: 'cvc' }).sum('cvc');
// @ts-expect-error: in the spec of rows
from(team.cards).select({ code: 'cvv' });
// @ts-expect-error: in the list of rows
from(team.cards).omit(['cvv']);
// @ts-expect-error: on a group
from(team.cards).groupBy('cvc').get(1)?.minBy('cvv');

// @ts-expect-error: a number is needed
set(team, 'lead.age', '1');
// @ts-expect-error: not one of the roles
setIn(team, 'lead.role', 'chief');
// @ts-expect-error: a required member is not optional for being below an optional one
set(team, 'lead.team.name', undefined);
// @ts-expect-error: an element lacks a member
set(team, 'cards[*]', { cvc: 1 });
// @ts-expect-error: it does not fit every member
set(team, 'cards[0].*', 1);
// @ts-expect-error: it does not fit both paths
set(team, some<'name' | 'lead.age'>(), 1);
// @ts-expect-error: after a filter
set(team, 'cards[?@.cvc > 1.5]', 1);
// @ts-expect-error: a quoted name with a dot
set(team, "scores['a.b']", '');
// @ts-expect-error: after a leading dot
set(team, '.name', 1);
// @ts-expect-error: a Map's entry
set(team, 'seen[7]', 'today');
// @ts-expect-error: the function must return a number
update(team, 'lead.age', String);
// @ts-expect-error: the value may be missing
updateIn(team, 'scores.chess', (score: number) => score + 1);

// Neither a long path nor a recursive type is too deep for the compiler.
type Json = string | number | boolean | null | Json[] | { [name: string]: Json };
type Times8<Text extends string> = `${Text}${Text}${Text}${Text}${Text}${Text}${Text}${Text}`;
type Steps48 = Times8<'.lead.team.lead.team.lead.team'>;
typeOf(get(some<Json>(), 'a[0].b[?@.c].*')).is<Json | undefined>();
set(some<Json>(), 'a[0].b', [1]);
set(team, some<`${Steps48}.name`>(), 'Deep');
pick(team, [some<`${Steps48}.name`>()]).lead?.team?.lead;
omit(team, [some<`${Steps48}.name`>()]).lead.team?.name;
pick(some<Json>(), ['a.b[*].c', 'd']);
omit(some<Json>(), ['a.b[*].c', 'd']);
get(team, some<Times8<Times8<Steps48>>>());
get(team, some<`cards${Times8<Times8<Times8<Times8<'[?@.a]'>>>>}`>());
get(team, some<`cards${Times8<Times8<Times8<'[?@.a'>>>}`>());
get(team, some<`cards[?${Times8<Times8<Times8<Times8<'@.a||'>>>>}`>());
get(team, some<`${Times8<Times8<Times8<'max('>>>}name${Times8<Times8<Times8<')'>>>}`>());
get(team, some<`cards${Times8<Times8<Times8<Times8<'[?@]'>>>>}`>());
get(team, some<`cards${Times8<'[?@.a[?@.a[?@.a[?@.a[?@.a[?@.a'>}`>());
get(team, 'max(max(max(max(cards[?@.cvc > 1].cvc))))');
// @ts-expect-error: a mistake at the end of a long path
get(team, some<`${Steps48}.nmae`>());
