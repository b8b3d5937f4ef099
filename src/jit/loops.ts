// Code for a whole path: nested loops for wildcards, slices and filters, and recursion for `..`.
//
// The code never decides a limit. It counts at least as many visits as the interpreter would, and gives
// up when it nears any limit; the interpreter then runs the query and has the last word.
import { ALLOWED } from '../engine/allowance.js';
import { LimitError } from '../engine/errors.js';
import { keysOf, kindOf } from '../engine/model.js';
import type { Plan } from '../engine/plan.js';
import { sliceCount, sliceStart } from '../engine/slice.js';
import type { Step } from '../path/language.js';
import { childCode, conditionCode, elementCode, weightOf } from './expressions.js';
import type { Source } from './source.js';

/** Levels that generated code descends on the call stack. */
const MOST_LEVELS = 100;

function giveUp(): never {
  throw new LimitError('max-results', 'Left to the interpreter');
}

/** Visits for each child at most, whichever loop it is in. */
export function weightOfSteps(steps: readonly Step[]): number {
  return steps.reduce((sum, step) => sum + (step.kind === 'filter' ? weightOf(step.detail) : 1), 1);
}

export class Loops {
  private readonly weight: number;

  /** With `firstOnly` the code returns the first match; otherwise it adds every match to `found`. */
  constructor(
    private readonly plan: Plan,
    private readonly firstOnly: boolean,
    private readonly source: Source,
  ) {
    this.weight = weightOfSteps(plan.steps);
  }

  /** Defines a function of the data, a run and the list of matches, and returns its name. */
  define(): string {
    const name = this.source.variable();
    this.source.define(
      name,
      'data, run, found',
      `let left, right; ${this.charge('1')} ${this.from(0, 'data')}`,
    );
    return name;
  }

  /** Takes the variable `value`, which is not missing, through the steps from `at` on. */
  private from(at: number, value: string): string {
    const { source } = this;
    const step = this.plan.steps.at(at);
    if (!step) return this.firstOnly ? `return ${value};` : `found[found.length] = ${value};`;
    if (step.kind === 'descendants') return this.descent(at, value);
    if (step.kind === 'key') {
      const child = source.variable();
      return `const ${child} = ${childCode(value, step, source)};
        if (${child} !== undefined) { ${this.from(at + 1, child)} }`;
    }
    if (step.kind === 'slice') {
      const [count, index, child] = [source.variable(), source.variable(), source.variable()];
      const bounds = `(${source.constant(step.detail)}, ${value}.length)`;
      return `if (Array.isArray(${value})) {
        let ${count} = ${source.constant(sliceCount)}${bounds};
        ${this.charge(count)}
        for (let ${index} = ${source.constant(sliceStart)}${bounds}; ${count}-- > 0; ${index} += ${source.constant(step.detail.stride)}) {
          const ${child} = ${elementCode(value, index, source)};
          if (${child} !== undefined) { ${this.from(at + 1, child)} }
        }
      }`;
    }
    return this.children(value, (child, key) => {
      const passes =
        step.kind === 'filter' ? conditionCode(step.detail, child, key, source) : 'true';
      return `if (${child} !== undefined && ${passes}) { ${this.from(at + 1, child)} }`;
    });
  }

  private children(value: string, body: (child: string, key: string) => string): string {
    const { source } = this;
    const [kind, keys, count, at, key, child] = Array.from({ length: 6 }, () =>
      source.variable(),
    ) as [string, string, string, string, string, string];
    return `const ${kind} = Array.isArray(${value}) ? 'array' : ${source.constant(kindOf)}(${value});
      if (${kind} !== 'leaf') {
        const ${keys} = ${kind} === 'array' ? undefined : ${source.constant(keysOf)}(${value}, ${kind});
        const ${count} = ${keys} === undefined ? ${value}.length : ${keys}.length;
        ${this.charge(count)}
        for (let ${at} = 0; ${at} < ${count}; ${at}++) {
          const ${key} = ${keys} === undefined ? ${at} : ${keys}[${at}];
          const ${child} = ${keys} === undefined ? ${elementCode(value, at, source)} : ${kind} === 'map' ? ${value}.get(${key}) : ${value}[${key}];
          ${body(child, key)}
        }
      }`;
  }

  private descent(at: number, value: string): string {
    const { source } = this;
    const descend = source.variable();
    const call = (start: string, depth: string) =>
      `if (typeof ${start} === 'object' && ${start} !== null) {
        const match = ${descend}(${start}, run, found, ${depth});
        if (match !== undefined) return match;
      }`;
    const deepest = source.constant(Math.min(MOST_LEVELS, this.plan.limits.maxDepth));
    source.define(
      descend,
      'value, run, found, depth',
      `let left, right;
      if (depth >= ${deepest}) ${source.constant(giveUp)}();
      { ${this.from(at + 1, 'value')} }
      ${this.children('value', (child) => call(child, 'depth + 1'))}`,
    );
    return call(value, '0');
  }

  private charge(children: string): string {
    const tooMany = `found.length + ${children} > ${ALLOWED.values.always}`;
    const check = this.firstOnly ? '' : `if (${tooMany}) ${this.source.constant(giveUp)}();`;
    return `run.spend(${children} * ${this.weight}); ${check}`;
  }
}
