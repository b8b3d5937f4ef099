// Finds the places of any paths, before anything changes.
import { holdEachLocation } from '../engine/matches.js';
import type { Run } from '../engine/run.js';
import { locate, sharedRun } from '../path/execute.js';
import type { Plan } from '../path/plan.js';
import type { Draft } from './draft.js';
import { addPlace, type Places } from './places.js';

export function find(draft: Draft, plans: readonly Plan[], shared?: Run): Places {
  const places: Places = { matches: [], vacant: [] };
  let run = shared;
  for (const plan of plans) {
    if (plan.plain) addPlace(draft, plan.plain, places);
    else {
      run ??= sharedRun();
      holdEachLocation(locate(plan, draft.data, run), draft.sizeGuard, (location) =>
        places.matches.push(location),
      );
    }
  }
  return places;
}
