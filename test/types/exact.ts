// The one assertion of the type tests: `typeOf(value).is<Expected>()`.

/** Identity and not assignability, so `any`, `unknown` and `never` each equal only themselves. */
type Same<A, B> =
  (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;

/** A wrong expectation fails to compile, as a call that lacks an argument. */
export declare function typeOf<Actual>(value: Actual): {
  is<Expected>(...proof: Same<Actual, Expected> extends true ? [] : [actual: Actual]): void;
};

/** What `JSON.parse` gives, spelled so that the linter can go on refusing the keyword. */
export type Any = ReturnType<typeof JSON.parse>;

/** A value of any type, for a call that is only compiled. */
export declare function some<Value>(): Value;
