// What a path compiles to: steps, and the expressions inside a filter step. All of it is plain data.

/** Every step has these five fields in this order, so the interpreter sees one hidden class. */
interface Shape<Kind, Detail = undefined> {
  readonly kind: Kind;
  readonly name: undefined;
  readonly index: undefined;
  readonly key: undefined;
  readonly detail: Detail;
}

/** A plain step: it reads at most one child, and says how for each kind of container. */
export interface KeyStep {
  readonly kind: 'key';
  /** The property to read on an object. */
  readonly name: string | symbol | undefined;
  /** The element to read on an array; a negative one counts from the end. */
  readonly index: number | undefined;
  /** The entry to read on a Map. */
  readonly key: unknown;
  /** The entry to read on a Map that lacks `key`. */
  readonly detail: number | undefined;
}

export interface Slice {
  readonly start: number | undefined;
  readonly end: number | undefined;
  readonly stride: number;
}

export type Selector =
  | KeyStep
  | Shape<'wildcard'>
  | Shape<'slice', Slice>
  | Shape<'filter', Expression>
  // A template's value, by position. Binding replaces it before any walk.
  | Shape<'bound', number>;

export type Step =
  | Selector
  | Shape<'union', readonly Selector[]>
  // The value and every container below it: `..a` is this step and then `a`.
  | Shape<'descendants'>
  | Shape<'parent'>
  | Shape<'own-key'>;

export type Comparator = '==' | '!=' | '<' | '<=' | '>' | '>=';

export interface Junction {
  readonly kind: 'or' | 'and' | 'list';
  readonly operands: readonly Expression[];
}

export interface Negation {
  readonly kind: 'not';
  readonly operands: readonly [Expression];
}

export interface Relation {
  readonly kind: Comparator | 'in' | '=~';
  readonly operands: readonly [Expression, Expression];
}

export interface SingularQuery {
  readonly kind: 'singular';
  readonly absolute: boolean;
  readonly steps: readonly KeyStep[];
}

export interface Query {
  readonly kind: 'query';
  readonly absolute: boolean;
  readonly steps: readonly Step[];
}

/** For `bound`, the value is a position in the template. After `=~`, it is a `PatternLiteral`. */
export interface Literal {
  readonly kind: 'literal' | 'bound';
  readonly value: unknown;
  /** The exact value of an integer that a double would round. */
  readonly exact: bigint | undefined;
}

export interface PatternLiteral {
  readonly source: string;
  readonly ignoreCase: boolean;
}

export interface Call {
  readonly kind: 'call';
  readonly name: string;
  readonly operands: readonly Expression[];
  readonly returns: FunctionType;
  readonly custom: CustomFunction | undefined;
}

export type Expression = Junction | Negation | Relation | SingularQuery | Query | Literal | Call;

/** The three types of RFC 9535's function extensions. */
export type FunctionType = 'value' | 'logical' | 'nodes';

/** A function that filters may call. */
export interface CustomFunction {
  readonly params: readonly FunctionType[];
  readonly returns: FunctionType;
  /** Gets a value or `undefined`, a boolean, or an array of values, as `params` declares. */
  call(...args: unknown[]): unknown;
}

export function keyStep(
  name: KeyStep['name'],
  index: number | undefined,
  key: unknown,
  detail?: number,
): KeyStep {
  return { kind: 'key', name, index, key, detail };
}

type StepOf<Kind> = Extract<Step, { kind: Kind }>;

export function step<Kind extends Exclude<Step['kind'], 'key'>>(
  kind: Kind,
  detail?: StepOf<Kind>['detail'],
): StepOf<Kind> {
  return { kind, name: undefined, index: undefined, key: undefined, detail } as StepOf<Kind>;
}

export function literal(value: unknown, exact?: bigint): Literal {
  return { kind: 'literal', value, exact };
}

export function isPlain(steps: readonly Step[]): steps is readonly KeyStep[] {
  return steps.every((each) => each.kind === 'key');
}
