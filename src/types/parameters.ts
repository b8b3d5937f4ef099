// The parameters that both entries share. `Checks` is `true` for what came from `stepwalk/typed`, and
// otherwise `boolean`, so that a cursor or rows can be passed from one entry to the other.
import type { Checking, CheckingList, CheckingSpec } from './checking.js';
import type { Completing, CompletingEach } from './completion.js';

/** A parameter that takes one path. */
export type PathIn<Data, P, Checks> = [Checks] extends [true]
  ? Checking<Data, P>
  : Completing<Data, P>;

/** A parameter that takes a list of paths, of the type `Form`. */
export type ListIn<Data, Paths, Form, Checks> = [Checks] extends [true]
  ? CheckingList<Data, Paths>
  : CompletingEach<Data, Paths, Form>;

/** A parameter that takes a spec, of the type `Form`. */
export type SpecIn<Data, S, Form, Checks> = [Checks] extends [true]
  ? CheckingSpec<Data, S>
  : CompletingEach<Data, S, Form>;
