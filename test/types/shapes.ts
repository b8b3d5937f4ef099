// The results of `pick`, `omit` and a chain of `at`.
import { at, type Cursor, compile, omit, type Path, pick } from 'stepwalk';
import { type Any, some, typeOf } from './exact.js';

interface User {
  id: number;
  nick?: string | null;
  address: { city: string; geo: { lat: number; lng: number } };
  boss?: { id: number; name: string } | null;
  cards: { last4: string; cvc: number }[];
  scores: Record<string, { best: number; last: number }>;
  visits: Map<number, { day: Date; ip: string }>;
}
declare const user: User;
type Card = User['cards'][number];

// pick
typeOf(pick(user, ['id', 'nick'])).is<{ id: number; nick?: string | null }>();
typeOf(pick(user, ['address.city', ['address', 'geo', 'lat']])).is<{
  address: { city: string; geo: { lat: number } };
}>();
typeOf(pick(user, ['address', 'address.city'])).is<{ address: User['address'] }>();
typeOf(pick(user, ['boss.name'])).is<{ boss?: { name: string } }>();
typeOf(pick(user, ['cards[*].last4'])).is<{ cards?: { last4: string }[] }>();
typeOf(pick(user, ['cards[?@.cvc > 1]'])).is<{ cards?: Card[] }>();
typeOf(pick(user, ['cards[0].last4', 'cards[1].cvc'])).is<{
  cards?: { last4?: string; cvc?: number }[];
}>();
typeOf(pick(user.cards, ['[*].cvc'])).is<{ cvc: number }[]>();
typeOf(pick(user, ['scores.chess.best'])).is<{ scores?: { chess?: { best: number } } }>();
typeOf(pick(user, ['visits.*.day'])).is<{ visits?: Map<number, { day: Date }> }>();
typeOf(pick(user, some<('id' | 'cards')[]>())).is<{ id?: number; cards?: Card[] }>();
typeOf(pick(user, [some<'id' | 'cards'>()])).is<{ id?: number; cards?: Card[] }>();
typeOf(pick(user, ['$'])).is<User>();
typeOf(pick(some<{ a: Any }>(), ['a']).a).is<unknown>();
typeOf(pick(user, ['id', '..lat'])).is<unknown>();
typeOf(pick(user, some<string[]>())).is<unknown>();
typeOf(pick(user, some<Path[]>())).is<unknown>();
typeOf(pick(user, [compile('id')])).is<unknown>();
typeOf(pick(some<Any>(), ['id'])).is<unknown>();
// @ts-expect-error: it was not picked
pick(user, ['id']).address;

// omit
export const spread = { ...omit(user, ['id', 'boss', 'cards', 'scores', 'visits']) };
typeOf(spread).is<{ nick?: string | null; address: User['address'] }>();
typeOf(omit(user, ['address.geo.lat']).address).is<{ city: string; geo: { lng: number } }>();
typeOf(omit(user, ['boss.id']).boss).is<{ name: string } | null | undefined>();
typeOf(omit(user, ['cards[*].cvc']).cards).is<{ last4: string }[]>();
typeOf(omit(user, ['cards[0].cvc']).cards).is<{ last4: string; cvc?: number }[]>();
typeOf(omit(user, ['cards[?@.cvc > 1]']).cards).is<Card[]>();
typeOf(omit(user, ['scores.*.last']).scores).is<{ [name: string]: { best: number } }>();
typeOf(omit(user, ['visits.*.ip']).visits).is<Map<number, { day: Date }>>();
typeOf(omit(some<Card>(), some<'cvc'[]>())).is<{ last4: string; cvc?: number }>();
typeOf(omit(some<{ kind: 'a'; a: 1 } | { kind: 'b'; b: 2 }>(), ['kind'])).is<{ a: 1 } | { b: 2 }>();
typeOf(omit(some<Card | undefined>(), ['cvc'])).is<{ last4: string } | undefined>();
typeOf(omit(user, some<string[]>())).is<unknown>();
typeOf(omit(user, ['$'])).is<unknown>();
// @ts-expect-error: it was omitted
omit(user, ['id']).id;
export const withoutId = <Data extends { id: number }>(data: Data) => omit(data, ['id']);
typeOf(withoutId({ id: 1, name: '' })).is<{ name: string }>();

// at
typeOf(at(user).value()).is<User>();
typeOf(at(user, 'address').at('geo').at('lat').value()).is<number>();
typeOf(at(user, 'cards[0]').at('cvc').value()).is<number | undefined>();
typeOf(at(user, 'cards[0].cvc').value(0)).is<number>();
typeOf(at(user, 'cards[0].cvc').value(null)).is<number | null>();
typeOf(at(user, 'nick').or('id').value()).is<string | number | null>();
typeOf(at(user, 'nick').nonEmpty().or('address.city').value()).is<string>();
typeOf(at(user, 'boss').at('name').or('id').value()).is<string | number | undefined>();
typeOf(at(user, 'nope').at('id').value()).is<unknown>();
typeOf(at(user, 'id').value(some<Any>())).is<unknown>();
at(user, 'boss.name').ifPresent((name) => typeOf(name).is<string>());
export const cursor: Cursor = at(user, 'address');
export const city = at(user, 'address').at('city');
