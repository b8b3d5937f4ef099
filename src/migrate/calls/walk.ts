// The engine's walk, for the paths of other packages. Their steps differ from ours in small ways, so
// each is a function, a move, that asks the engine for the loops, the limits and the depth.
import type { Step } from '../../../grammar/steps.js';
import type { Test } from '../../engine/conditions.js';
import { QueryRun, Walk } from '../../engine/walk.js';
import { DEFAULT_LIMITS } from '../../limits/limits.js';
import { searchedKindOf } from '../../model/instances.js';
import { type Above, type Place, parentOf, parentPropertyOf, rootPlace } from './place.js';
import type { Script, Settings } from './script.js';
import { pathPart, speller } from './spelling.js';
import type { Variables } from './variables.js';

/** Hands what it selects to `walk.follow`. Like the walk's methods, it returns true if that stopped. */
export type Move = (walk: CallWalk, value: unknown, place: Place | undefined) => boolean;

/** A path that is ready to run. A move names the next by its position, and any position past the last is a match. */
export interface Program {
  readonly moves: readonly Move[];
  readonly scripts: readonly Script[];
  /** Whether a move needs to know where its value is. */
  readonly needsPlaces: boolean;
}

/** How a path ended: as most do, with `~`, or with a type selector. */
export type Ending = 'value' | 'key' | 'type';

/** What a call wants from its walk. */
export interface Call extends Settings, Above {
  readonly json: unknown;
  /** Makes a match into a result. Without it, the results are the values and no places are kept. */
  readonly resultOf?: ((place: Place, ending: Ending) => unknown) | undefined;
  /** True for `eval: false`. */
  readonly refusesScripts?: boolean;
  /** Decides `@other()`. */
  readonly isOther?: (place: Place) => unknown;
}

export class CallWalk extends Walk {
  private readonly moves: readonly Move[];
  private readonly scripts: readonly Script[];
  /** What each script has become for this call's sandbox. */
  private readonly tests: readonly Test[];
  private readonly variables: Variables;
  private pathOf: ((place: Place) => string) | undefined;

  constructor(
    { moves, scripts, needsPlaces }: Program,
    readonly call: Call,
  ) {
    const { json, sandbox } = call;
    const run = new QueryRun(undefined, DEFAULT_LIMITS);
    super([], run, json, needsPlaces || call.resultOf ? rootPlace(json) : undefined);
    this.moves = moves;
    this.scripts = scripts;
    this.tests = call.refusesScripts ? [] : scripts.map((script) => script.testFor(call));
    this.variables = { root: json, sandbox, budget: run };
    run.restart(this.variables);
  }

  override follow(value: unknown, at: number, place: Place | undefined): boolean {
    if (at >= this.moves.length) return this.finish(value, place, 'value');
    if (this.levelsLeft === 0) return this.later(this.follow, this, value, at, place);
    this.run.spend(1);
    this.levelsLeft--;
    const stopped = (this.moves[at] as Move)(this, value, place);
    this.levelsLeft++;
    return stopped;
  }

  finish(value: unknown, place: Place | undefined, ending: Ending): boolean {
    const { resultOf } = this.call;
    return this.emit(resultOf ? resultOf(place as Place, ending) : value);
  }

  /** Takes one of the engine's own steps. */
  step(value: unknown, step: Step, next: number, place: Place | undefined): boolean {
    return this.select(value, step, next, place);
  }

  /** A script's test, for the children of the container at a place. */
  testOf(script: number, place: Place | undefined): Test {
    const [test, { role, looksAbove }] = [this.tests[script], this.scripts[script] as Script];
    if (!test)
      throw new Error(
        `Eval [${role === 'filter' ? '?' : ''}(expr)] prevented in JSONPath expression.`,
      );
    if (!looksAbove || !place) return test;
    this.pathOf ??= speller('$', pathPart);
    const variables = {
      ...this.variables,
      parent: parentOf(place, this.call),
      parentProperty: parentPropertyOf(place, this.call),
      path: this.pathOf(place),
    };
    // Between two children, the rest of the path runs with variables of its own.
    return (child, key, run) => {
      const passes = test(child, key, run.restart(variables));
      run.restart(this.variables);
      return passes;
    };
  }

  /** What a script in `[(…)]` gives for a value. */
  computed(script: number, value: unknown): unknown {
    const hasResult = this.testOf(script, undefined)(value, undefined, this.run);
    return hasResult ? this.variables.result : undefined;
  }

  /** Follows the children that pass a test. */
  filter(value: unknown, test: Test, next: number, place: Place | undefined): boolean {
    const kind = searchedKindOf(value);
    return kind !== 'leaf' && this.children(value, kind, test, next, place);
  }

  /** Makes several moves from one value, in turn. */
  each(moves: readonly Move[], from: number, value: unknown, place: Place | undefined): boolean {
    for (let at = from; at < moves.length; at++) {
      this.run.spend(1);
      if ((moves[at] as Move)(this, value, place))
        return this.later(this.each, this, moves, at + 1, value, place);
    }
    return false;
  }
}
