// Of several members with one key only the last is parsed, but the others are in the file too. This finds
// what a path would match in them, so that a deleted secret does not stay behind in one.
import type { Key, Outline } from '../../json/outline.js';
import { conditionsIn } from '../../path/facts.js';
import { documentIn } from '../input/reader.js';
import { isContainer, type JsonObject } from '../json/values.js';
import type { CommandPath } from '../paths/command-path.js';

/** A value of the text, by its number in the outline, with its parsed form. */
type Parsed = readonly [id: number, value: unknown];

/** A member that a later one of the same key hides. */
interface Hidden {
  readonly id: number;
  /** The member that counts. */
  readonly lastId: number;
  readonly holder: JsonObject;
  readonly name: string;
}

function countValues(root: unknown): number {
  let count = 1;
  const waiting = isContainer(root) ? [root] : [];
  for (let next = waiting.pop(); next; next = waiting.pop()) {
    for (const child of Array.isArray(next) ? next : Object.values(next)) {
      count++;
      if (isContainer(child)) waiting.push(child);
    }
  }
  return count;
}

/**
 * The hidden members inside some values, in groups that can be brought to light together: the members
 * of a group are at one depth, and no two of them share both an object and a key.
 */
function hiddenGroups(outline: Outline, starts: readonly Parsed[]): Hidden[][] {
  const groups: Hidden[][] = [];
  for (let level = starts; level.length > 0; ) {
    const below: Parsed[] = [];
    const firstGroup = groups.length;
    for (const [parent, value] of level) {
      const holder = value as JsonObject;
      const repeats = new Map<Key, number>();
      for (const [index, id] of outline.childrenOf(parent).entries()) {
        const key = outline.isObject(parent) ? outline.nameOf(id) : index;
        const lastId = typeof key === 'number' ? id : (outline.childOf(parent, key) as number);
        if (id === lastId) {
          if (outline.sizeOf(id) > 1) below.push([id, holder[key]]);
          continue;
        }
        const rank = repeats.get(key) ?? 0;
        repeats.set(key, rank + 1);
        groups[firstGroup + rank] ??= [];
        groups[firstGroup + rank]?.push({ id, lastId, holder, name: key as string });
      }
    }
    level = below;
  }
  return groups;
}

function parsedValue(outline: Outline, id: number): unknown {
  return documentIn(outline.text.slice(outline.startOf(id), outline.endOf(id)), {})?.value;
}

/** The values of the text that the path would match, if each hidden member were the one that counts. */
export function hiddenMatches(
  outline: Outline,
  root: number,
  data: unknown,
  path: CommandPath,
): number[] {
  if (countValues(data) === outline.sizeOf(root)) return [];
  const matches: number[] = [];
  /** The hidden members that stand in the data for now, by the members that they replace. */
  const standIns = new Map<number, number>();
  // Only a filter can tell a hidden leaf from the member that hides it.
  const testsLeaves = conditionsIn(path.plan.steps.slice(-1)).length > 0;

  /** The values of the text that the path matches in the data as it stands. */
  function matchesNow(): { id: number; isHidden: boolean }[] {
    return path.compiled.nodes(data).map(({ keys }) => {
      let [id, isHidden] = [root, false];
      for (const key of keys) {
        const child = outline.childOf(id, key as Key) as number;
        id = standIns.get(child) ?? child;
        isHidden ||= id !== child;
      }
      return { id, isHidden };
    });
  }

  function search(starts: readonly Parsed[]): void {
    const matched = new Set<number>();
    for (const { id, isHidden } of matchesNow()) {
      matched.add(id);
      if (isHidden) matches.push(id);
    }
    for (const whole of hiddenGroups(outline, starts)) {
      // Every member of a matched key counts, or an earlier one would take the place of the last.
      for (const { id, lastId } of whole) if (matched.has(lastId)) matches.push(id);
      const group = whole.filter(({ id }) => testsLeaves || outline.sizeOf(id) > 1);
      if (group.length === 0) continue;
      const lastValues = group.map(({ holder, name }) => holder[name]);
      for (const { id, lastId, holder, name } of group) {
        holder[name] = parsedValue(outline, id);
        standIns.set(lastId, id);
      }
      search(group.map(({ id, holder, name }) => [id, holder[name]]));
      for (const [at, { lastId, holder, name }] of group.entries()) {
        holder[name] = lastValues[at];
        standIns.delete(lastId);
      }
    }
  }

  search([[root, data]]);
  return matches;
}
