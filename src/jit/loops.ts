// Code for a whole path: nested loops for wildcards, slices and filters, and recursion for `..`.
//
// The code never decides a limit. It counts at least as many visits as the interpreter would, and gives
// up when it nears any limit; the interpreter then runs the query again, and throws if it must.

import type { Slice, Step } from '../../grammar/steps.js';
import { unknownKind } from '../../grammar/steps.js';
import { sliceCount, sliceStart } from '../engine/slice.js';
import { LimitError } from '../errors.js';
import { RESULT_SIZES } from '../limits/limits.js';
import { hasOwn, listedChild } from '../model/children.js';
import { descendedKeysOf } from '../model/hidden-members.js';
import { searchedKindOf } from '../model/instances.js';
import { keysOf, suitsForIn } from '../model/keys.js';
import type { Plan } from '../path/plan.js';
import { cannotPose, childCode, testCode, weightOf } from './expressions.js';
import type { Source } from './source.js';

/** Levels that generated code descends on the call stack, shared among a path's descents. */
const MOST_LEVELS = 100;

const STEPS_WITHOUT_CODE = ['union', 'parent', 'own-key', 'call', 'bound'] as const;
type StepWithoutCode = (typeof STEPS_WITHOUT_CODE)[number];

/** Whether code can be generated for a step. A path with any other step is interpreted. */
export function hasCode({ kind }: Step): boolean {
  return !STEPS_WITHOUT_CODE.includes(kind as StepWithoutCode);
}

function giveUp(): never {
  throw new LimitError('max-results', 'Left to the interpreter');
}

/** The most visits that the interpreter could count for one child, in any loop of these steps. */
export function weightOfSteps(steps: readonly Step[]): number {
  return steps.reduce((sum, step) => sum + (step.kind === 'filter' ? weightOf(step.detail) : 1), 1);
}

export class Loops {
  private readonly weight: number;
  /**
   * Whether to size the result before the loop. With one loop and no filter, its length bounds the
   * matches.
   */
  private readonly reserves: boolean;

  /** With `firstOnly` the code returns the first match; otherwise it returns them all. */
  constructor(
    private readonly plan: Plan,
    private readonly firstOnly: boolean,
    private readonly source: Source,
  ) {
    const loops = plan.steps.filter(({ kind }) => kind !== 'key');
    this.weight = weightOfSteps(plan.steps);
    this.reserves =
      !firstOnly &&
      loops.length === 1 &&
      loops.every(({ kind }) => kind === 'wildcard' || kind === 'slice');
  }

  /** Defines a function of the data and a run, and returns its name. */
  define(): string {
    const name = this.source.variable();
    const trim = this.reserves ? 'if (size < found.length) found.length = size;' : '';
    this.source.define(
      name,
      'data, run',
      `let size = 0, found = [];
      ${this.charge('1')}
      ${this.from(0, 'data')}
      ${this.firstOnly ? '' : `${trim} return found;`}`,
    );
    return name;
  }

  /** Takes the variable `value`, which may be missing, through the steps from `at` on. */
  private from(at: number, value: string): string {
    const { source } = this;
    const step = this.plan.steps.at(at);
    if (!step) {
      const keep = this.reserves ? `found[size++] = ${value}` : `found.push(${value})`;
      return `if (${value} !== undefined) ${this.firstOnly ? `return ${value}` : keep};`;
    }
    switch (step.kind) {
      case 'key': {
        const child = source.variable();
        return `const ${child} = ${childCode(value, step, source)}; ${this.from(at + 1, child)}`;
      }
      case 'wildcard':
        return this.children(value, (child) => this.from(at + 1, child));
      case 'filter':
        return this.children(value, (child, key) => {
          const { declaration, passes } = testCode(
            step.detail,
            { current: child, key, root: 'run.root', run: 'run' },
            source,
          );
          return `${declaration} if (${passes}) { ${this.from(at + 1, child)} }`;
        });
      case 'slice':
        return this.slice(step.detail, at, value);
      case 'descendants':
        return this.descent(at, value);
      default:
        // `hasCode` keeps paths with these steps away.
        return unknownKind(step.kind satisfies StepWithoutCode as never);
    }
  }

  private slice(slice: Slice, at: number, value: string): string {
    const { source } = this;
    const [count, index, child] = [source.variable(), source.variable(), source.variable()];
    const bounds = `(${source.constant(slice)}, ${value}.length)`;
    return `if (Array.isArray(${value})) {
      let ${count} = ${source.constant(sliceCount)}${bounds};
      ${this.beforeLoop(count)}
      for (let ${index} = ${source.constant(sliceStart)}${bounds}; ${count}-- > 0; ${index} += ${source.constant(slice.stride)}) {
        const ${child} = ${value}[${index}];
        ${this.from(at + 1, child)}
      }
    }`;
  }

  private children(
    value: string,
    body: (child: string, key: string) => string,
    listKeys = keysOf,
  ): string {
    const { source } = this;
    const id = source.variable();
    const [kind, keys, count, at, key, child] = [
      `${id}kind`,
      `${id}keys`,
      `${id}count`,
      `${id}at`,
      `${id}key`,
      `${id}child`,
    ];
    return `const ${kind} = Array.isArray(${value}) ? 'array' : ${source.constant(searchedKindOf)}(${value});
      if (${kind} !== 'leaf') {
        const ${keys} = ${kind} === 'array' ? undefined : ${source.constant(listKeys)}(${value}, ${kind});
        const ${count} = ${keys} === undefined ? ${value}.length : ${keys}.length;
        ${this.beforeLoop(count)}
        for (let ${at} = 0; ${at} < ${count}; ${at}++) {
          const ${key} = ${keys} === undefined ? ${at} : ${keys}[${at}];
          const ${child} = ${keys} === undefined ? ${value}[${at}] : ${kind} === 'object' ? ${value}[${key}] : ${source.constant(listedChild)}(${value}, ${kind}, ${key});
          ${body(child, key)}
        }
      }`;
  }

  private descent(at: number, value: string): string {
    const { source } = this;
    const descend = source.variable();
    const into = (start: string, depth = 'depth + 1') =>
      `if (typeof ${start} === 'object' && ${start} !== null) {
        const match = ${descend}(${start}, run, found, ${depth});
        if (match !== undefined) return match;
      }`;
    const levels = Math.ceil(
      MOST_LEVELS / this.plan.steps.filter(({ kind }) => kind === 'descendants').length,
    );
    const { name, index } = this.plan.steps[at + 1] as Step;
    const byNameOnly = name !== undefined && index === undefined;
    // A descent meets objects of every shape, so V8 cannot specialise the read. Most lack the name,
    // and one own-property test rules those out sooner.
    const mayMatch = byNameOnly
      ? `!isArray && (!isPlain || ${source.constant(hasOwn)}(value, ${source.constant(name)}))`
      : 'true';
    source.define(
      descend,
      'value, run, found, depth',
      `if (depth >= ${source.constant(Math.min(levels, this.plan.limits.maxDepth))}) ${source.constant(giveUp)}();
      const isArray = Array.isArray(value);
      if (isArray && value.length === 0) return;
      const isPlain = !isArray && value.constructor === Object && ${cannotPose('value')};
      if (!isArray && !isPlain && ${source.constant(searchedKindOf)}(value) === 'leaf') return;
      if (${mayMatch}) { ${this.from(at + 1, 'value')} }
      const keys = isPlain && Object.keys(value);
      if (isPlain && ${source.constant(suitsForIn)}(keys)) {
        ${this.charge('keys.length')}
        for (const key in value) {
          if (!Object.prototype.hasOwnProperty.call(value, key)) break;
          const member = value[key];
          ${into('member')}
        }
      } else {
        ${this.children('value', (child) => into(child), descendedKeysOf)}
      }`,
    );
    return into(value, '0');
  }

  private beforeLoop(count: string): string {
    return `${this.charge(count)} ${this.reserves ? `found = new Array(${count});` : ''}`;
  }

  private charge(children: string): string {
    const tooMany = `found.length + ${children} > ${RESULT_SIZES.values.always}`;
    const check = this.firstOnly ? '' : `if (${tooMany}) ${this.source.constant(giveUp)}();`;
    return `run.spend(${children} * ${this.weight}); ${check}`;
  }
}
