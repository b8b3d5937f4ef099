// A path of jsonpath-plus as one of ours, and whether the difference matters in this document.
import { compile, LimitError, PathSyntaxError, query } from 'stepwalk';
import { fromJsonpathPlus } from 'stepwalk/migrate';
import type { Query, Translation } from '../protocol.js';
import type { JsonDocument } from './document.js';
import { problemOf, respell } from './syntax.js';

export function translate({ path, strict }: Query): Translation {
  try {
    return { kind: 'translated', path: respell({ path: fromJsonpathPlus(path), strict }) };
  } catch (error) {
    if (error instanceof PathSyntaxError) return problemOf(error);
    throw error;
  }
}

function findSame(one: unknown[], other: unknown[]): boolean {
  return one.length === other.length && one.every((value, at) => Object.is(value, other[at]));
}

/** The translation, if the path is an error here or finds something else than it does there. */
export function translationToOffer(
  document: JsonDocument | undefined,
  { path, strict }: Query,
): string | undefined {
  // Without this sign of JSONPath, every slip in a short path would be taken for another dialect.
  if (!path.startsWith('$')) return undefined;
  const translation = translate({ path, strict });
  if (translation.kind !== 'translated' || translation.path === path) return undefined;
  try {
    const compiled = compile(path, { strict });
    if (!document) return undefined;
    const data = document.root.value;
    return findSame(compiled.query(data), query(data, translation.path))
      ? undefined
      : translation.path;
  } catch (error) {
    if (error instanceof LimitError) return undefined;
    if (!(error instanceof PathSyntaxError)) throw error;
    return problemOf(error).fix === translation.path ? undefined : translation.path;
  }
}
