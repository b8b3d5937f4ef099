// Builds nested data from the fields of a form. What a place becomes depends on all the keys that reach
// it, so the fields are gathered in a tree first.

import { hasOwn } from '../model/children.js';
import type { Members } from '../model/kinds.js';
import { storeMember } from '../model/write.js';
import { keyCollision } from './collision.js';
import { FormKeyReader, NEXT_ELEMENT } from './form-key-reader.js';
import { Digits, type Segment } from './key-reader.js';
import type { Settings } from './options.js';

const HUGE_INDEX = 2 ** 31;
/** How far a key of digits may be past the number of its siblings before the object is made sparse. */
const LARGEST_GAP = 16;

class Place {
  /** What keys put here, in order: values, and after `[]` also places. */
  items: unknown[] | undefined = undefined;
  /** Whether `[]` made it an array, even with one item. */
  isList = false;
  /** The place under each name or digits. `finish` replaces them with their values. */
  members: Members | undefined = undefined;
  memberCount = 0;
  hasName = false;
  /** Which came first and which last, in case it has both items and members. */
  first: 'items' | 'members' | undefined = undefined;
  last: 'items' | 'members' | undefined = undefined;
  /** The latest key of each of the two. */
  itemsKey = '';
  membersKey = '';
  value: unknown = undefined;

  member(segment: Segment): Place | undefined {
    const name = nameOf(segment);
    return this.members && hasOwn(this.members, name) ? (this.members[name] as Place) : undefined;
  }

  addItem(item: unknown): void {
    if (this.items) this.items.push(item);
    else this.items = [item];
  }

  note(side: 'items' | 'members', key: string): void {
    this.first ??= side;
    this.last = side;
    if (side === 'items') this.itemsKey = key;
    else this.membersKey = key;
  }
}

const nameOf = (segment: Segment) => (segment instanceof Digits ? segment.index : segment);
const valueIn = (item: unknown) => (item instanceof Place ? item.value : item);

/** V8 reserves a thousand slots for a key such as `1000`, unless the object has once had a huge one. */
function makeSparse(object: Members): void {
  if (hasOwn(object, HUGE_INDEX)) return;
  object[HUGE_INDEX] = null;
  delete object[HUGE_INDEX];
}

export class FormNest {
  private readonly root = new Place();
  /** Each place comes after the one that holds it. */
  private readonly places = [this.root];
  private readonly reader: FormKeyReader;

  constructor(private readonly settings: Settings) {
    this.reader = new FormKeyReader(settings);
  }

  add(key: string, value: unknown): void {
    this.reader.read(key);
    const { segments, count } = this.reader;
    const endsInList = segments[count - 1] === NEXT_ELEMENT;
    let place = this.root;
    for (let at = 0; at < (endsInList ? count - 1 : count); at++) {
      const segment = segments[at] as Segment;
      place.note(segment === NEXT_ELEMENT ? 'items' : 'members', key);
      place = segment === NEXT_ELEMENT ? this.elementOf(place, at) : this.memberOf(place, segment);
    }
    place.note('items', key);
    place.isList ||= endsInList;
    // A parser such as `node:querystring` has already put the values of a repeated key in an array.
    if (endsInList && Array.isArray(value)) for (const each of value) place.addItem(each);
    else place.addItem(value);
  }

  finish(): unknown {
    for (const place of this.places.reverse()) place.value = this.valueOfPlace(place);
    return this.root.first ? this.root.value : {};
  }

  private newPlace(): Place {
    const place = new Place();
    this.places.push(place);
    return place;
  }

  private memberOf(holder: Place, segment: Segment): Place {
    holder.hasName ||= !(segment instanceof Digits);
    const existing = holder.member(segment);
    if (existing) return existing;
    const place = this.newPlace();
    holder.members ??= {};
    if (Number(nameOf(segment)) > holder.memberCount++ + LARGEST_GAP) makeSparse(holder.members);
    storeMember(holder.members, nameOf(segment), place);
    return place;
  }

  /** For the `[]` at a segment: the last element, until a key names a field that it already has. */
  private elementOf(list: Place, at: number): Place {
    list.isList = true;
    const last = list.items?.at(-1);
    if (last instanceof Place && this.hasRoom(last, at + 1)) return last;
    const place = this.newPlace();
    list.addItem(place);
    return place;
  }

  private hasRoom(element: Place, start: number): boolean {
    const { segments, count } = this.reader;
    let place: Place | undefined = element;
    for (let at = start; place && at < count; at++) {
      if (segments[at] === NEXT_ELEMENT) return place !== element && place.isList;
      if (place.first === 'items') return false;
      place = place.member(segments[at] as Segment);
    }
    return place === undefined;
  }

  private valueOfPlace(place: Place): unknown {
    const items = place.items?.map(valueIn) ?? [];
    const own = place.isList || items.length > 1 ? items : items[0];
    const { members } = place;
    if (!members) return own;
    const names = Object.keys(members);
    for (const name of names) members[name] = valueIn(members[name]);
    const isArray = !place.hasName && names.every((name, index) => name === `${index}`);
    if (isArray && place.isList) return Object.values(members).concat(items);
    const nested = isArray ? Object.values(members) : members;
    if (own === undefined) return nested;
    const { onConflict } = this.settings;
    if (onConflict !== 'throw') return place[onConflict] === 'items' ? own : nested;
    throw place.last === 'items'
      ? keyCollision(place.membersKey, place.itemsKey)
      : keyCollision(place.itemsKey, place.membersKey);
  }
}
