// Finds a condition that tests the wrong values. `!=` and `!` pass whatever lacks a name, so such an edit
// would change everything. The sign is a name that no tested value has, and that a value nearby has.
// A name that is merely absent is no mistake: `draft --where '@.final != true' --delete` edits {"draft":1}.
import { type Expression, isPlain, type Step, step } from '../../../grammar/steps.js';
import { ELEMENTS, WILDCARD } from '../../json/cut.js';
import { conditionsIn, partsOf } from '../../path/facts.js';
import { printExpression } from '../../path/print.js';
import { isContainer } from '../json/values.js';
import type { CommandPath } from '../paths/command-path.js';
import type { Where } from '../paths/where.js';
import { type Correction, commandFor, type EditOptions } from './options.js';

const PARENT = step('parent', { offset: 0, climbs: false });

/** Values that a condition may have been meant for. */
interface Meant {
  readonly path: CommandPath;
  /** The steps that the edit would take from them. */
  readonly rest: readonly Step[];
  readonly what: string;
  /** Whether they are the very objects whose members a filter tests. No other document excuses that. */
  readonly holdTested?: boolean;
  /** Finds those of them that count as evidence, if not all do. */
  readonly evidence?: CommandPath;
}

/** The condition of --where or of a filter. */
interface Test {
  readonly condition: Expression;
  readonly isWhere: boolean;
  readonly tested: CommandPath;
  /** What it reads from each tested value, such as `level` or `user.id`. */
  readonly names: readonly CommandPath[];
  readonly meant: readonly Meant[];
}

interface Sign {
  readonly test: Test;
  readonly name: CommandPath;
  readonly meant: Meant;
  readonly place: string;
}

export interface Misplacement {
  readonly problem: string;
  readonly place: string;
  readonly advice: string;
}

function namesIn(condition: Expression, isWhere: boolean, path: CommandPath): CommandPath[] {
  return partsOf(condition).flatMap((part) => {
    // After --where, `$` is the tested value too.
    if (!('steps' in part) || (part.absolute && !isWhere)) return [];
    const end = part.steps.findIndex(({ kind }) => kind !== 'key');
    const steps = end < 0 ? part.steps : part.steps.slice(0, end);
    return steps.length > 0 ? [path.withSteps(steps)] : [];
  });
}

function testsOf(path: CommandPath, where: Where | undefined): Test[] {
  const { steps } = path.plan;
  const upTo = (end: number, ...more: Step[]) => path.withSteps([...steps.slice(0, end), ...more]);
  const test = (condition: Expression, tested: CommandPath, meant: Meant[], isWhere = false) => ({
    condition,
    isWhere,
    tested,
    names: namesIn(condition, isWhere, path),
    meant,
  });
  const tests = steps.flatMap((filter, at) => {
    const rest = steps.slice(at + 1);
    // After `..` a filter tests every value but the one where the search starts.
    const start = steps[at - 1]?.kind === 'descendants' ? at - 1 : at;
    const holders = {
      path: upTo(start),
      rest,
      what: 'the object around them has',
      holdTested: true,
    };
    const document = {
      path: upTo(0),
      rest: steps.with(at, WILDCARD),
      what: 'the document has',
    };
    const meant = start === 0 ? [{ ...holders, what: document.what }] : [holders, document];
    return conditionsIn([filter]).map((condition) => test(condition, upTo(at, WILDCARD), meant));
  });
  if (!where) return tests;
  // In `items[*].done` the matches are the items, and the names after them say what to edit in each.
  const afterMatches = steps.findLastIndex(({ kind }) => kind !== 'key') + 1;
  const isSplit = afterMatches > 0 && steps[afterMatches - 1]?.kind !== 'descendants';
  const meant = [...(isSplit ? [afterMatches] : []), steps.length].map((end) => ({
    path: upTo(end),
    rest: steps.slice(end),
    what: 'the matches have',
  }));
  return [...tests, test(where.condition, upTo(0), [...meant, ...besideMatches(path)], true)];
}

/** The elements of a list that the path names, as in `users`, and the objects in which `..name` finds its name. */
function besideMatches(path: CommandPath): Meant[] {
  const { steps } = path.plan;
  const then = (next: Step) => path.withSteps([...steps, next]);
  const evidence = then(ELEMENTS);
  const elements = { path: then(WILDCARD), evidence, rest: [], what: "the match's elements have" };
  if (!steps.some(({ kind }) => kind === 'descendants')) return [elements];
  return [elements, { path: then(PARENT), rest: [], what: 'the objects with a match have' }];
}

/** A name as a condition spells it, such as `@.user.id`. */
const asRead = ({ plan: { steps } }: CommandPath) =>
  printExpression({ kind: 'query', absolute: false, steps });

function someHas(values: readonly unknown[], name: CommandPath): boolean {
  return values.some((value) => isContainer(value) && name.compiled.has(value));
}

/** The same condition for the document, where it was for the value that plain steps lead to. */
function startingAt(steps: readonly Step[], part: Expression): Expression {
  if ('operands' in part)
    return {
      ...part,
      operands: part.operands.map((each) => startingAt(steps, each)),
    } as Expression;
  if (!('steps' in part) || part.absolute) return part;
  return { ...part, steps: [...steps, ...part.steps] } as Expression;
}

/** The edit with its condition on the values that it was meant for, if a path can say that. */
function moved(condition: Expression, { path, rest }: Meant): Correction | undefined {
  const { steps } = path.plan;
  if (isPlain(steps))
    return { steps: [...steps, ...rest], conditions: [startingAt(steps, condition)] };
  const last = steps.at(-1) as Step;
  if (last.kind !== 'wildcard' && last.kind !== 'filter') return undefined;
  const both: Expression =
    last.kind === 'filter' ? { kind: 'and', operands: [last.detail, condition] } : condition;
  return { steps: [...steps.with(-1, step('filter', both)), ...rest], conditions: [] };
}

/** Gathers the evidence of one file. */
export class MisplacedConditions {
  readonly #tests: readonly Test[];
  /** The names that a tested value has had. */
  readonly #found = new Set<CommandPath>();
  /** For each name, the first sign in a document that the edit changes, and in one that it does not. */
  readonly #harmful = new Map<CommandPath, Sign>();
  readonly #harmless = new Map<CommandPath, Sign>();

  constructor(
    private readonly path: CommandPath,
    private readonly where: Where | undefined,
    private readonly options: EditOptions,
  ) {
    this.#tests = testsOf(path, where).filter(({ names }) => names.length > 0);
  }

  /** Whether no further document can show a mistake. A filter can be misplaced in any one of them. */
  get areSound(): boolean {
    const found = this.#found;
    return this.#tests.every(
      ({ isWhere, names }) => isWhere && names.every((name) => found.has(name)),
    );
  }

  /** A name that --where reads, if no document so far has had any of its names. */
  get absentName(): string | undefined {
    const { names = [] } = this.#tests.find(({ isWhere }) => isWhere) ?? {};
    return names.some((name) => this.#found.has(name)) ? undefined : names.map(asRead)[0];
  }

  note(data: unknown, isChanged: boolean, placeOf: () => string): void {
    const signs = isChanged ? this.#harmful : this.#harmless;
    for (const test of this.#tests) {
      let tested: unknown[] | undefined;
      for (const name of test.names) {
        if (test.isWhere && this.#found.has(name)) continue;
        tested ??= test.tested.compiled.query(data);
        if (someHas(tested, name)) this.#found.add(name);
        else if (!signs.get(name)?.meant.holdTested) {
          const meant = test.meant.find(({ path, evidence = path }) =>
            someHas(evidence.compiled.query(data), name),
          );
          if (meant && (meant.holdTested || !signs.has(name)))
            signs.set(name, { test, name, meant, place: placeOf() });
        }
      }
    }
  }

  /** The mistake that the documents so far show, in those that the edit changes or in the others. */
  shown(inChanged: boolean): Misplacement | undefined {
    const signs = [...(inChanged ? this.#harmful : this.#harmless).values()];
    const sign = signs.find(({ name, meant }) => meant.holdTested || !this.#found.has(name));
    if (!sign) return undefined;
    const { test, name, meant, place } = sign;
    const read = asRead(name);
    const problem = test.isWhere
      ? `--where tests the whole document, which has no ${read}; ${meant.what} it`
      : `the filter tests values that have no ${read}; ${meant.what} it`;
    return { problem, place, advice: this.#adviceOn(sign) };
  }

  #adviceOn(sign: Sign): string {
    const correction = this.#correctionOf(sign);
    // A document has no key to rename.
    const canRun = correction && (correction.steps.length > 0 || this.options.rename === undefined);
    const command = canRun && commandFor(correction, this.options);
    if (!command)
      return 'A filter tests the children of what comes before it, and --where tests the document. In both, $ is the document.';
    return `Write: ${command}`;
  }

  /** None where only a part of the condition is misplaced, since moving it all would misplace the rest. */
  #correctionOf({ test, name, meant }: Sign): Correction | undefined {
    const readsOthers = test.names.some(
      (other) => String(other) !== String(name) && this.#found.has(other),
    );
    const isWholeStep = this.path.plan.steps.some(({ detail }) => detail === test.condition);
    const canMove = test.isWhere ? this.where?.filter !== undefined : isWholeStep;
    const correction = canMove && !readsOthers ? moved(test.condition, meant) : undefined;
    if (!correction || test.isWhere || !this.where) return correction;
    return { ...correction, conditions: [this.where.condition, ...correction.conditions] };
  }
}
