// Says why a search found nothing, from the start of its input.
import type { Expression } from '../../../grammar/steps.js';
import { explain } from '../../explain/explain.js';
import { printExpression, printSteps } from '../../path/print.js';
import type { Document } from '../input/document.js';
import type { CommandPath } from '../paths/command-path.js';
import type { Where } from '../paths/where.js';
import { commandLine } from '../shell.js';

/** Records differ, so the reason is taken from the first for which a path can be suggested. */
export function whyMissing(roots: readonly unknown[], path: CommandPath): string {
  const reasons = roots.map((root) => explain(root, path.compiled));
  const reason = reasons.find((each) => !each.found && each.suggestion) ?? reasons[0];
  if (!reason) return `nothing matches ${path}`;
  return reason.found ? `${path} has no rows` : reason.message;
}

/** A warning for each column that matched in no record. `areRows` says that --each has been given. */
export function whyColumnsMiss(
  columns: ReadonlyMap<string, CommandPath>,
  records: readonly unknown[],
  areRows: boolean,
): string[] {
  const hint =
    !areRows && Array.isArray(records[0]) ? "\nFor a row per element, add --each '[*]'" : '';
  const warnings = [...columns].map(([name, column]) => {
    // A path that climbs cannot be explained from the row alone.
    const reason = column.climbs ? `nothing matches ${column}` : whyMissing(records, column);
    return `the column ${name} never matched: ${reason}`;
  });
  return warnings.map((text, at) => (at === warnings.length - 1 ? text + hint : text));
}

export function whyNonePasses(rows: readonly unknown[], where: Where, path: CommandPath): string {
  const problem = `nothing passes --where ${where.text}`;
  if (where.hasDigitsAsText) return `${problem}\n--arg gives a string; for a number, use --argjson`;
  const reason = where.filter && explain(rows, path.withSteps([where.filter]).compiled);
  if (!reason || reason.found || !reason.suggestion) return problem;
  // The suggestion is a path of one filter.
  return `${problem}\nDid you mean --where ${reason.suggestion.slice(2, -1)}?`;
}

/** A path that starts with a filter tests what is inside each document, where records were probably meant. */
function whereHint(documents: readonly unknown[], { plan, querySteps }: CommandPath): string {
  const [first, ...rest] = querySteps;
  if (first?.kind !== 'filter' || Array.isArray(documents[0])) return '';
  const hint = '\nA filter tests what is inside each document. To test the documents themselves';
  if (plan.call) return `${hint}, add -s, or use --where`;
  const condition = printExpression(first.detail as Expression);
  return `${hint}: ${commandLine('--where', condition, printSteps(rest))}`;
}

export function whyNoMatch(sample: readonly Document[], path: CommandPath): string {
  const values = sample.map(({ value }) => value);
  return whyMissing(values, path) + whereHint(values, path);
}
