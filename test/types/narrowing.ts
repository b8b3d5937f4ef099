// What a filter's comparisons with literals leave of a union, and what they must leave alone.
import { from, get, iterate, query, update } from 'stepwalk';
import * as typed from 'stepwalk/typed';
import { type Any, some, typeOf } from './exact.js';

type Event =
  | { type: 'click'; code: 1; seen: true; fault: null; meta: { by: 'mouse' }; x: 'C' }
  | { type: 'key'; code: -2.5; seen: false; fault: Error; meta: { by: 'pad' }; x: 'K'; key: string }
  | { type: 'scroll' | "it's"; code: 3; seen: boolean; fault?: string; x: 'S'; tags: string[] };
type All = ('C' | 'K' | 'S')[];
declare const events: Event[];

// Each kind of literal, on either side
typeOf(query(events, "[?@.type == 'click'].x")).is<'C'[]>();
typeOf(query(events, '$[?@.type=="key"].x')).is<'K'[]>();
typeOf(query(events, `[?@['type'] == "it's"].x`)).is<'S'[]>();
typeOf(query(events, "[?'click' == @.type].x")).is<'C'[]>();
typeOf(query(events, '[?@.code == 1].x')).is<'C'[]>();
typeOf(query(events, '[?-2.5 == @.code].x')).is<'K'[]>();
typeOf(query(events, '[?@.seen == true].x')).is<('C' | 'S')[]>();
typeOf(query(events, '[?@.seen == false].x')).is<('K' | 'S')[]>();
typeOf(query(events, '[?@.fault == null].x')).is<'C'[]>();
typeOf(query(events, "[?@.meta.by == 'pad'].x")).is<'K'[]>();
typeOf(query(some<(['a', 1] | ['b', 2])[]>(), "[?@[0] == 'b'][1]")).is<2[]>();
typeOf(query(some<(string | null)[]>(), '[?@ != null]')).is<string[]>();

// Operators
typeOf(query(events, "[?(@.type === 'click')].x")).is<'C'[]>();
typeOf(query(events, '[?@.code!==1].x')).is<('K' | 'S')[]>();
typeOf(query(events, "[?@.type == 'a != 1' || '!=' == @.type || @.code == 1].x")).is<'C'[]>();
typeOf(query(events, "[? ( ( @.type == 'click' ) ) ].x")).is<'C'[]>();
typeOf(query(events, "[?@.type != 'click'].x")).is<('K' | 'S')[]>();
typeOf(query(events, "[?!(@.type == 'click')].x")).is<('K' | 'S')[]>();
typeOf(query(events, "[?@.type == 'click' || @.code == 3].x")).is<('C' | 'S')[]>();
typeOf(query(events, "[?@.type != 'click' && @.code != 3].x")).is<'K'[]>();
typeOf(query(events, '[?@.code == 1 || @.code == 3 && @.seen == false].x')).is<('C' | 'S')[]>();
typeOf(query(events, '[?(@.code == 1 || @.code == 3) && @.seen == false].x')).is<'S'[]>();
typeOf(query(events, "[?@.x > 'A' && @.type == 'key'].x")).is<'K'[]>();
typeOf(query(events, "[?match(@.x, 'a||b)') && @.code == 1 && @.x =~ /[/|]|'/].x")).is<'C'[]>();
typeOf(query(events, "[?@.tags[?@ == 'a' || @ == 'b'] && @.code == 3].x")).is<'S'[]>();

// What may pass stays
typeOf(query(events, "[?@.type != 'scroll'].x")).is<All>();
typeOf(query(events, "[?@.meta.by != 'pad'].x")).is<('C' | 'S')[]>();
typeOf(query(events, "[?@.type == 'click' || @.code > 1].x")).is<All>();
typeOf(query(events, "[?@.code > 1 || @.seen && @.type == 'click'].x")).is<All>();
typeOf(query(events, "[?!(@.type == 'click' && @.code > 1)].x")).is<All>();
typeOf(query(events, "[?@.type == 'click', ?@.code > 1].x")).is<All>();
typeOf(query(events, "[?@.code > 1, ?@.seen && @.type == 'click'].x")).is<All>();
typeOf(query(events, "[?@.type == 'click', 0].x")).is<All>();
typeOf(query(events, "[?@.x != ' && @.code == 1 && '].x")).is<All>();
typeOf(query(events, '[?@.x =~ / && @.code == 1 && /].x')).is<All>();
typeOf(query(events, '[?!@.tags[?@.a && @.code == 1 && @.b]].x')).is<All>();
typeOf(query(events, "[?@.type == 'cl\\u0069ck' || @.code == 3].x")).is<All>();
typeOf(query(events, '[?@.code == 1.0 || @.code == 3].x')).is<All>();
typeOf(query(events, '[?@.code != 1e0].x')).is<All>();
typeOf(query(events, "[?$[0].type == 'click'].x")).is<All>();
typeOf(query(events, "[?lower(@.type) == 'click'].x")).is<All>();
typeOf(query(events, '[?@.type == @.x].x')).is<All>();
typeOf(query(events, `[?@.code == ${some<number>()}].x`)).is<unknown[]>();

enum Kind {
  A = 'a',
  B = 'b',
}
enum Level {
  Low = 0,
  High = 1,
}
type Tagged<Tag> = ({ tag: Tag; x: 1 } | { tag: 'a' | 0; x: 2 })[];
typeOf(query(some<Tagged<Kind.A>>(), "[?@.tag == 'a'].x")).is<(1 | 2)[]>();
typeOf(query(some<Tagged<Kind.B>>(), "[?@.tag == 'a'].x")).is<2[]>();
typeOf(query(some<Tagged<Level.Low>>(), '[?@.tag == 0].x')).is<(1 | 2)[]>();
typeOf(query(some<Tagged<Level.High>>(), '[?@.tag == 0].x')).is<2[]>();
typeOf(query(some<Tagged<bigint>>(), '[?@.tag == 0].x')).is<(1 | 2)[]>();
typeOf(query(some<Tagged<number & { brand: 1 }>>(), '[?@.tag == 0].x')).is<(1 | 2)[]>();
typeOf(query(some<Tagged<string & { brand: 1 }>>(), "[?@.tag == 'a'].x")).is<(1 | 2)[]>();
typeOf(query(some<Tagged<string>>(), "[?@.tag != 'a'].x")).is<(1 | 2)[]>();
typeOf(query(some<Tagged<unknown>>(), "[?@.tag == 'a'].x")).is<(1 | 2)[]>();
typeOf(query(some<Tagged<Any>>(), "[?@.tag == 'a'].x")).is<(1 | 2)[]>();
typeOf(query(some<Tagged<{ length: number }>>(), "[?@.tag == 'a'].x")).is<(1 | 2)[]>();

// Every call that infers
typeOf(get(events, "[?@.type == 'click'].x")).is<'C' | undefined>();
typeOf(iterate(some<Record<string, Event>>(), '[?@.code == 1].x')).is<IterableIterator<'C'>>();
typeOf(get(some<{ log: Event[] }>(), 'max(log[?@.code == 1].x)')).is<'C' | undefined>();
typeOf(
  from(events, "[?@.type == 'key']")
    .toArray()
    .map(({ key }) => key),
).is<string[]>();
typeOf(typed.query(events, "[?@.type == 'click'].x")).is<'C'[]>();
update(events, "[?@.type == 'key']", (event) => event.key.length);

// What compiled without narrowing still does
typeOf(typed.query(events, "[?@.type == 'click'].key")).is<string[]>();
typeOf(typed.query(events, "[?@.type == 'drag'].x")).is<All>();
typed.set(events, "[?@.type == 'click']", some<Event>());
typed.update(events, "[?@.type == 'click']", (event: Event) => event);
type Reply<Body> = { ok: true; id: number; body: Body } | { ok: false; id: string; body: null };
export const good = <Body>(all: Reply<Body>[]): number[] => query(all, '[?@.ok == true].id');
export const filled = <Body>(all: Reply<Body>[]): Reply<Body>[] => query(all, '[?@.body != null]');
export const boxes = <Item>(all: { id: number; item: Item }[]): number[] =>
  query(all, '[?@.item == 1].id');

// A condition that is too long to follow narrows nothing
type Times8<Text extends string> = `${Text}${Text}${Text}${Text}${Text}${Text}${Text}${Text}`;
typeOf(query(events, some<`[?${Times8<'@.code == 1 || '>}@.code == 1].x`>())).is<'C'[]>();
typeOf(query(events, some<`[?${Times8<Times8<'@.code == 1 || '>>}@.code == 1].x`>())).is<All>();
typeOf(query(events, some<`[?${Times8<'('>}@.code == 1${Times8<')'>}].x`>())).is<'C'[]>();
typeOf(query(events, some<`[?${Times8<'!(('>}@.code == 1${Times8<'))'>}].x`>())).is<All>();
