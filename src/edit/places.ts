// The places that an edit's paths name, and how plain steps lead to one without the walk.
import type { KeyStep } from '../../grammar/steps.js';
import { below, type Location, rootLocation } from '../engine/location.js';
import { childByStep, keyIn } from '../model/children.js';
import { holds } from '../model/keys.js';
import { type ContainerKind, kindOf } from '../model/kinds.js';
import type { Draft } from './draft.js';

export interface Places {
  readonly matches: Location[];
  /** Where a plain path's last step points to no value. */
  readonly vacant: Location[];
}

/** Adds where plain steps lead, if they lead as far as the last container. */
export function addPlace(draft: Draft, steps: readonly KeyStep[], places: Places): void {
  if (draft.data === undefined) return;
  let place = rootLocation(draft.data);
  for (const step of steps) {
    const kind = kindOf(place.value);
    if (kind === 'leaf') return;
    place = below(place, keyIn(place.value, kind, step), childByStep(place.value, step, kind));
  }
  draft.sizeGuard.hold(1 + steps.length);
  if (place.value !== undefined) places.matches.push(place);
  else if (place.key !== undefined) places.vacant.push(place);
}

export function placesAt(draft: Draft, paths: readonly (readonly KeyStep[])[]): Places {
  const places: Places = { matches: [], vacant: [] };
  for (const steps of paths) addPlace(draft, steps, places);
  return places;
}

/** A key that holds `undefined` matches nothing, yet a plain path that names it should remove or rename it. */
export function heldPlaces({ matches, vacant }: Places): Location[] {
  const isHeld = ({ parent, key }: Location) =>
    holds(parent?.value as object, kindOf(parent?.value) as ContainerKind, key);
  return vacant.length === 0 ? matches : matches.concat(vacant.filter(isHeld));
}
