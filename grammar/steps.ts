// What a path compiles to: steps, and the expressions inside a filter step. All of it is plain data.

/** Every step has these six fields in this order, so the interpreter sees one hidden class. */
interface Shape<Kind, Detail = undefined> {
  readonly kind: Kind;
  readonly name: undefined;
  readonly index: undefined;
  readonly key: undefined;
  readonly fallbackKey: undefined;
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
  /** For bare digits, the number to look up in a Map that lacks them as text. */
  readonly fallbackKey: number | undefined;
  readonly detail: undefined;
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
  // A template's value by its position, or a `$name` by its name. Binding replaces it before any walk.
  | Shape<'bound', number | string>;

export type Step =
  | Selector
  | Shape<'union', readonly Selector[]>
  // The value and every container below it: `..a` is this step and then `a`.
  | Shape<'descendants'>
  // A call that is the whole path, and so the only step.
  | Shape<'call', Call>
  | UpwardStep;

/** `^` or `~`. */
export type UpwardStep = Shape<'parent', Upward> | Shape<'own-key', Upward>;

interface Upward {
  /** Where it stands in the path's text, for errors. */
  readonly offset: number;
  /** Whether it directly follows the `@` that starts a path. Such a path may climb out of a row. */
  readonly climbs: boolean;
}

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

/** For `bound`, the value is a position in the template or a name. After `=~`, it is a `PatternLiteral`. */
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
  /** Hears of each match that an aggregate is given. The command warns of mistakes with it. */
  readonly onMatch?: (match: unknown) => void;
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

/** What the parser needs to know about a built-in function. The engine's table supplies it. */
export interface BuiltInSignature extends Pick<CustomFunction, 'params' | 'returns'> {
  /** Whether RFC 9535 has it. If not, strict mode refuses it and a custom function may replace it. */
  readonly inRfc: boolean;
  /** Which of string, number and array it can give, so that a test that could never pass is refused. */
  readonly gives?: readonly ('string' | 'number')[];
  /** All the texts that it can give, for `explain`. */
  readonly oneOf?: readonly string[];
  /**
   * How little of its argument it reads, so that `stepwalk/json` can keep less: that the matches exist,
   * a value but not its children, or that the children exist too. Without this it reads everything.
   */
  readonly reads?: 'existence' | 'surface' | 'children';
  /** Its argument must be `@`, and it is given that node's key in place of the value. */
  readonly takesKey?: true;
}

/** Ends a switch that has handled every kind. A new kind fails to compile until it has a case. */
export function unknownKind(unhandled: never): never {
  throw new TypeError(`Unknown kind: ${(unhandled as { kind?: string }).kind ?? unhandled}`);
}

export function keyStep(
  name: KeyStep['name'],
  index: number | undefined,
  key: unknown,
  fallbackKey?: number,
): KeyStep {
  return { kind: 'key', name, index, key, fallbackKey, detail: undefined };
}

type StepOf<Kind> = Extract<Step, { kind: Kind }>;

export function step<Kind extends Exclude<Step['kind'], 'key'>>(
  kind: Kind,
  detail?: StepOf<Kind>['detail'],
): StepOf<Kind> {
  return {
    kind,
    name: undefined,
    index: undefined,
    key: undefined,
    fallbackKey: undefined,
    detail,
  } as StepOf<Kind>;
}

export function literal(value: unknown, exact?: bigint): Literal {
  return { kind: 'literal', value, exact };
}

/** Whether steps start with `@^` or `@~`. */
export function climbs([first]: readonly Step[]): boolean {
  return (first?.kind === 'parent' || first?.kind === 'own-key') && first.detail.climbs;
}

export function isPlain(steps: readonly Step[]): steps is readonly KeyStep[] {
  return steps.every((each) => each.kind === 'key');
}
