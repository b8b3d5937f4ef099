// The condition under which a JavaScript filter keeps a child: it gives a truthy value, and does not throw.
import type * as js from 'acorn';
import { compared } from './comparisons.js';
import { ALWAYS, and, type Condition, NEVER, not, or } from './conditions.js';
import { inside, type Scope, valueFor } from './expressions.js';
import { Refusal } from './refusal.js';
import { fixed, isTruthy, where } from './values.js';

/** Where an expression is truthy, where it is falsy, and where it is either and so does not throw. */
interface Outcomes {
  readonly truthy: Condition;
  readonly falsy: Condition;
  readonly safe: Condition;
  /** The first two again, shorter for not repeating that the expression is safe. */
  readonly ifSafe: readonly [truthy: Condition, falsy: Condition];
}

function negated({ truthy, falsy, safe, ifSafe }: Outcomes): Outcomes {
  return { truthy: falsy, falsy: truthy, safe, ifSafe: [ifSafe[1], ifSafe[0]] };
}

/** A text that only equal conditions share. */
function identityOf(condition: Condition): string {
  if ('subject' in condition) return JSON.stringify([condition.subject.text, condition.kinds]);
  return `(${condition.parts.map(identityOf).join(condition.operator)})`;
}

/** `a && b && …`, where an operand runs only if those before it were truthy. */
function allOf(operands: readonly Outcomes[]): Outcomes {
  const passed = new Set<string>();
  const guards = operands.map(({ safe }) => {
    const identity = identityOf(safe);
    const isNew = !passed.has(identity);
    passed.add(identity);
    return isNew ? safe : ALWAYS;
  });
  // From the last operand back: the ways in which it or a later one ends the chain as falsy.
  let later: Condition[] = [];
  let safe = ALWAYS;
  for (let at = operands.length - 1; at >= 0; at--) {
    const [{ falsy, ifSafe }, guard] = [operands[at] as Outcomes, guards[at] as Condition];
    if (guard === ALWAYS) later.unshift(ifSafe[1]);
    else later = [later.length === 0 ? falsy : and(guard, or(ifSafe[1], ...later))];
    safe = and(guard, or(ifSafe[1], safe));
  }
  const [truthy, falsy] = [and(...operands.map((each) => each.truthy)), or(...later)];
  return { truthy, falsy, safe, ifSafe: [truthy, falsy] };
}

/** The operands of a chain of one operator. It can be long, so this does not recurse. */
function operandsOf(chain: js.LogicalExpression): js.AnyNode[] {
  const operands: js.AnyNode[] = [];
  let rest: js.AnyNode = chain;
  for (; rest.type === 'LogicalExpression' && rest.operator === chain.operator; rest = rest.left)
    operands.push(rest.right);
  return [rest, ...operands.reverse()];
}

/** The outcomes of an expression. */
export function outcomesOf(node: js.AnyNode, outer: Scope): Outcomes {
  const scope = inside(outer);
  if (node.type === 'ParenthesizedExpression') return outcomesOf(node.expression, scope);
  if (node.type === 'UnaryExpression' && node.operator === '!')
    return negated(outcomesOf(node.argument, scope));
  if (node.type === 'LogicalExpression' && node.operator !== '??') {
    const operands = operandsOf(node).map((operand) => outcomesOf(operand, scope));
    return node.operator === '&&' ? allOf(operands) : negated(allOf(operands.map(negated)));
  }
  // `~list.indexOf(x)` is truthy unless the position is -1. A scope with its own values computes that.
  const isComplement = !scope.valueFor && node.type === 'UnaryExpression' && node.operator === '~';
  const value = valueFor(isComplement ? node.argument : node, scope);
  const holds = where(value, (term) => {
    if (!isComplement) return isTruthy(term);
    if (term.type === 'constant') return ~Number(term.value) ? ALWAYS : NEVER;
    if (term.type !== 'position')
      throw new Refusal(node, '~ can be translated only before indexOf()');
    return not(compared(term, '===', fixed(-1), node));
  });
  const [{ safe }, fails] = [value, not(holds)];
  return { truthy: and(safe, holds), falsy: and(safe, fails), safe, ifSafe: [holds, fails] };
}

/** Where a filter's script keeps a child. */
export function conditionFor(script: js.AnyNode, scope: Scope = { depth: 0 }): Condition {
  // Where the whole is falsy does not matter, and for a long chain of && it is costly to say.
  const isChain = script.type === 'LogicalExpression' && script.operator === '&&';
  return and(
    ...(isChain ? operandsOf(script) : [script]).map((part) => outcomesOf(part, scope).truthy),
  );
}
