// The JavaScript in `[?(…)]` or `[(…)]` as a test of the engine, by way of the translator.
import type * as js from 'acorn';
import { parse } from '../../../grammar/parse.js';
import type { Expression } from '../../../grammar/steps.js';
import { printable } from '../../../grammar/syntax-error.js';
import { type Test, testOf } from '../../engine/conditions.js';
import { LimitError } from '../../errors.js';
import { TextCache } from '../../limits/text-cache.js';
import { childByKey } from '../../model/children.js';
import { holds as hasKey } from '../../model/keys.js';
import { kindOf } from '../../model/kinds.js';
import { bindSteps } from '../../path/bind.js';
import { DEFAULT_DIALECT } from '../../path/resolve.js';
import { ALWAYS, and, type Condition } from '../conditions.js';
import { valueFor } from '../expressions.js';
import { conditionFor, outcomesOf } from '../filter.js';
import { printCondition } from '../print.js';
import { Overflow, Refusal, refusalFor, translating } from '../refusal.js';
import { simplified } from '../simplify.js';
import { where } from '../values.js';
import { countInUnits, customFunctions } from './operators.js';
import { CallScope, holds, LOOKS_ABOVE, type Sandbox } from './scope.js';

/** The options of a call that bear on its scripts. */
export interface Settings {
  readonly sandbox?: unknown;
  readonly ignoreEvalErrors?: boolean | undefined;
}

const NO_SANDBOX: Sandbox = /* @__PURE__ */ new Map();

function testFrom(condition: Condition, { bound }: CallScope): Test {
  const text = printCondition(simplified(condition));
  const functions = customFunctions();
  const steps = parse(text, {
    ...DEFAULT_DIALECT,
    rule: 'condition',
    functions,
    isBound: () => true,
  });
  const expression = bindSteps(steps, bound)[0]?.detail as Expression;
  countInUnits(expression);
  return testOf(expression);
}

/** The part of a sandbox that some names ask for. */
function valuesOf(names: readonly string[], sandbox: unknown): Sandbox {
  const kind = kindOf(sandbox);
  if (kind === 'leaf') return NO_SANDBOX;
  const present = names.filter((name) => hasKey(sandbox as object, kind, name));
  return new Map(present.map((name) => [name, childByKey(sandbox, kind, name)]));
}

const isPattern = (value: unknown) => value instanceof RegExp;
const canChange = (value: unknown) => Object(value) === value && !isPattern(value);

/** A text that tells sandboxes apart, by their names and what `describe` says of their values. */
function signatureOf(sandbox: Sandbox, describe: (value: unknown) => unknown): string {
  let text = '';
  for (const [name, value] of sandbox) text += `${name} ${describe(value)},`;
  return text;
}

const needsItsValue = (value: unknown) => typeof value === 'function' || isPattern(value);
const spelled = (value: unknown) => `${typeof value} ${JSON.stringify(String(value))}`;

export class Script {
  readonly looksAbove: boolean;
  private readonly source: string;
  /** Every word in the script, any of which may be a variable. */
  private readonly words: readonly string[];
  /** Holds null where a translation needs the sandbox's values. */
  private readonly tests = new TextCache<Test | null>(32, 4000);

  constructor(
    private readonly path: string,
    private readonly node: js.Expression,
    /** A filter's test says whether a child passes. A key's test leaves the key in `Variables.result`. */
    readonly role: 'filter' | 'key',
    private readonly whyNot?: (node: js.AnyNode) => string | undefined,
  ) {
    this.source = path.slice(node.start, node.end);
    this.looksAbove = LOOKS_ABOVE.test(this.source);
    this.words = [...new Set(this.source.match(/[\p{ID_Continue}$]+/gu))];
  }

  /**
   * One translation serves all the values of its variables. Where the translator needs a literal, as in
   * `@[name]` or `@.a.match(pattern)`, there is one for each value.
   */
  testFor({ sandbox, ignoreEvalErrors: ignores = false }: Settings): Test {
    const { tests } = this;
    const values = valuesOf(this.words, sandbox);
    const byNames = `${ignores} ${signatureOf(values, needsItsValue)}`;
    let test = tests.entries[byNames];
    if (test === undefined) test = tests.add(byNames, this.forAnyValues(values, ignores));
    if (test) return test;
    if ([...values.values()].some(canChange)) return this.forValues(values, ignores);
    const byValues = `${byNames}=${signatureOf(values, spelled)}`;
    return (
      tests.entries[byValues] ?? (tests.add(byValues, this.forValues(values, ignores)) as Test)
    );
  }

  private forAnyValues(values: Sandbox, ignores: boolean): Test | null {
    if (values.size === 0) return this.forValues(values, ignores);
    if ([...values.values()].some(needsItsValue)) return null;
    try {
      return this.translated(new CallScope(values, false, this.whyNot), ignores);
    } catch (thrown) {
      if (thrown instanceof Refusal || thrown instanceof Overflow) return null;
      throw thrown;
    }
  }

  private forValues(values: Sandbox, ignores: boolean): Test {
    return translating(this.path, () => {
      try {
        return this.translated(new CallScope(values, true, this.whyNot), ignores);
      } catch (thrown) {
        throw refusalFor(thrown, this.node);
      }
    });
  }

  /** Where the script gives a result, and where it does not throw. */
  private conditions(translator: CallScope, ignores: boolean): [Condition, Condition] {
    const { node } = this;
    const { scope } = translator;
    if (this.role === 'filter')
      return [conditionFor(node, scope), ignores ? ALWAYS : outcomesOf(node, scope).safe];
    const value = valueFor(node, scope);
    const kept = where(value, (term) => holds(`keep($, ${translator.argument(term, node)})`));
    return [and(value.safe, kept), ignores ? ALWAYS : value.safe];
  }

  private translated(translator: CallScope, ignores: boolean): Test {
    const [passing, safe] = this.conditions(translator, ignores);
    const passes = testFrom(passing, translator);
    const isSafe = safe === ALWAYS ? undefined : testFrom(safe, translator);
    const failure = (problem: string) =>
      new Error(`jsonPath: ${problem}: ${printable(this.source)}`);
    return (child, key, run) => {
      try {
        if (passes(child, key, run)) return true;
        if (!isSafe || isSafe(child, key, run)) return false;
      } catch (error) {
        // An operator throws for an object that cannot be made a primitive.
        if (error instanceof LimitError) throw error;
        if (ignores) return false;
        throw Object.assign(failure((error as Error).message), { cause: error });
      }
      const place = key === undefined ? '' : ` at ${printable(String(key))}`;
      throw failure(
        `Cannot read properties of null or undefined, or call a missing method${place}`,
      );
    };
  }
}
