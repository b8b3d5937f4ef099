// The parameters that both entries share. `Checks` is `true` for what came from `stepwalk/typed`, and
// otherwise `boolean`, so that a cursor or rows can be passed from one entry to the other.
//
// The compiler compares two methods with `any` for the path. Each type here answers that case first,
// without looking at the data, which keeps `Rows<User>` assignable to `Rows<unknown>`.
import type { Checking, CheckingList, CheckingSpec } from './checking.js';
import type { Completing, CompletingEach } from './completion.js';

/** A parameter that takes one path. */
export type PathIn<Data, P, Checks> = string extends P
  ? Completing<unknown, P>
  : [Checks] extends [true]
    ? Checking<Data, P>
    : Completing<Data, P>;

/** A parameter that takes a list of paths, of the type `Form`. */
export type ListIn<Data, Paths, Form, Checks> = unknown extends Paths
  ? Paths
  : [Checks] extends [true]
    ? CheckingList<Data, Paths>
    : CompletingEach<Data, Paths, Form>;

/** A parameter that takes a spec, of the type `Form`. */
export type SpecIn<Data, S, Form, Checks> = unknown extends S
  ? S
  : [Checks] extends [true]
    ? CheckingSpec<Data, S>
    : CompletingEach<Data, S, Form>;
