// jsonpath-plus as the reference, and the two ways to list what a path matches.
import { JSONPath } from 'jsonpath-plus';
import { nodes, PathSyntaxError } from 'stepwalk';
import { fromJsonpathPlus } from 'stepwalk/migrate';

/** Runs a filter as JavaScript, as `eval: 'native'` does, without its millisecond for each node. */
export class QuickScript {
  constructor(code) {
    this.run = new Function('scope', `with (scope) return (${code})`);
  }
  runInNewContext(scope) {
    return this.run(scope);
  }
}

/** Each match once, as its pointer and value. After `~`, an index may be a number or its digits. */
function listed(matches) {
  const textOf = (value) => (typeof value === 'string' ? value : JSON.stringify(value));
  return [...new Set(matches.map(({ pointer, value }) => `${pointer} ${textOf(value)}`))].sort();
}

/** A character of a string is no node of the data, and nor is the null that `~` gives for the root. */
const isNode = ({ parent, pointer, value }) => typeof parent !== 'string' && (pointer || value);

/** What jsonpath-plus matches. By default, a child on which a filter throws is none. */
export function theirs(path, json, options = { eval: QuickScript, ignoreEvalErrors: true }) {
  const matches = JSONPath({ path, json, resultType: 'all', ...options });
  return listed(matches.filter(isNode));
}

/** What stepwalk matches. */
export const ours = (path, json) => listed(nodes(json, path));

/** What a function returns, or what it throws. */
export function attempt(run) {
  try {
    return { result: run() };
  } catch (error) {
    return { error };
  }
}

/** The translation, or `undefined` if the path is refused. */
export function translationOf(path, options?) {
  try {
    return fromJsonpathPlus(path, options);
  } catch (error) {
    if (error instanceof PathSyntaxError) return undefined;
    throw error;
  }
}
