// A path of jsonpath-plus as moves.
//
// There, a key that is spelled like a selector hides the selector: `$.o.*` reads `o['*']` if it exists.
// That holds only directly after a wildcard, and after every other name in a row. So each segment has two
// moves: at an even position the selector wins, and at the odd one after it a key wins.
import { rawKeyStep } from '../../../grammar/names.js';
import { type KeyStep, step } from '../../../grammar/steps.js';
import { tooDeep } from '../../limits/depth.js';
import { childByStep } from '../../model/children.js';
import { searchedKindOf } from '../../model/instances.js';
import { forEachChild } from '../../model/keys.js';
import { checkClimbs } from '../climbs.js';
import { Refusal } from '../refusal.js';
import { type Item, type Segment, selectsChildren } from '../segments.js';
import { childOrLength, descendants, engineMove, filter, toChild, wildcard } from './moves.js';
import { type Place, parentPropertyOf } from './place.js';
import { splitPath, stays, textOf } from './plus-segments.js';
import { Script } from './script.js';
import { TYPE_TESTS } from './type-tests.js';
import type { Move, Program } from './walk.js';

/** What to add to a segment's position for the move at which a key wins. */
const KEY_WINS = 1;

/** What JavaScript finds as an own property: also a length, and a character of a string. */
function ownChild(value: unknown, read: KeyStep): unknown {
  if (typeof value !== 'string') return childOrLength(value, read);
  if (read.name === 'length') return value.length || undefined;
  return read.index === undefined ? undefined : value[read.index];
}

function named(name: string, next: number): Move {
  const read = rawKeyStep(name);
  return (walk, value, place) => toChild(walk, name, ownChild(value, read), next, place);
}

/** Reads a key if the value has it, and makes another move if not. */
function keyOr(key: string, next: number, otherwise: Move): Move {
  const read = rawKeyStep(key);
  return (walk, value, place) => {
    const child = ownChild(value, read);
    return child === undefined
      ? otherwise(walk, value, place)
      : toChild(walk, key, child, next, place);
  };
}

/** After a union or a slice, even the place that `^` goes back to counts as one of many. */
function asOneOfMany(move: Move): Move {
  return (walk, value, place) => move(walk, value, place && { ...place, isOneOfMany: true });
}

function itemMove(item: Item, next: number): Move {
  if (item.kind === 'wildcard') return wildcard(next + KEY_WINS);
  if (item.kind === 'slice') {
    // jsonpath-plus takes an end or a stride of 0 for none.
    const slice = { start: item.from, end: item.to || undefined, stride: item.stride || 1 };
    return asOneOfMany(engineMove(step('slice', slice), next));
  }
  return named(item.name, next + KEY_WINS);
}

/** A `$` inside a path, or alone, stays where it is. */
const stay =
  (next: number): Move =>
  (walk, value, place) =>
    walk.follow(value, next, place && { ...place, isOrphan: true });

function itemsMove(items: readonly Item[], texts: readonly string[], next: number): Move {
  const moves = items.map((item, at) => (texts[at] === '$' ? stay(next) : itemMove(item, next)));
  if (moves.length === 1) return moves[0] as Move;
  return asOneOfMany((walk, value, place) => walk.each(moves, 0, value, place));
}

const isObjectOrNull = (child: unknown) => typeof child === 'object';

/** A `..` that no selector of children follows. Unlike the engine's, it also finds nulls. */
function containers(at: number, next: number): Move {
  const moves: Move[] = [
    (walk, value, place) => walk.follow(value, next, place),
    (walk, value, place) => walk.filter(value, isObjectOrNull, at, place),
  ];
  return (walk, value, place) => {
    const { maxDepth } = walk.run.limits;
    if ((place as Place).depth > maxDepth) throw tooDeep(maxDepth);
    return walk.each(moves, 0, value, place);
  };
}

/** `..` before a selector. It tries that on a string too, which has a length and characters. */
function descent(next: number): Move {
  const move = descendants(next);
  return (walk, value, place) =>
    typeof value === 'object' ? move(walk, value, place) : walk.follow(value, next, place);
}

/** `[?(@.name[?(script)])]` keeps a child if the inner filter matches anything. */
function nestedFilter(name: string, script: number, next: number): Move {
  const read = rawKeyStep(name);
  return (walk, value, place) => {
    const test = walk.testOf(script, undefined);
    const hasMatch = (child: unknown) => {
      const holder = name ? childByStep(child, read) : child;
      const kind = searchedKindOf(holder);
      let isFound = false;
      if (kind !== 'leaf')
        forEachChild(holder, kind, (inner, key) => {
          walk.run.spend(1);
          if (test(inner, key, walk.run)) isFound = true;
        });
      return isFound;
    };
    return walk.filter(value, hasMatch, next, place);
  };
}

/** Text that jsonpath-plus would go on to read as a selector. */
const IS_SELECTOR = /^(?:[*^~$]|\.\.|[-\d:]*:[-\d:]*)$|^(?:\??\(|[@`])|,/;

function computedKey(script: number, next: number): Move {
  return (walk, value, place) => {
    const key = walk.computed(script, value);
    if (typeof key !== 'string' && typeof key !== 'number') return false;
    if (typeof key === 'string' && IS_SELECTOR.test(key))
      throw new Error('A script in [(…)] gave a selector, and may give only a name or an index');
    const child = ownChild(value, rawKeyStep(key));
    return toChild(walk, key, child, typeof key === 'string' ? next + KEY_WINS : next, place);
  };
}

const parent =
  (next: number): Move =>
  (walk, _, place) => {
    const above = place?.parent;
    return above !== undefined && walk.follow(above.value, next, above);
  };

const ownKey: Move = (walk, _, place) =>
  walk.finish(parentPropertyOf(place as Place, walk.call), place, 'key');

function typeMove(selector: string): Move {
  const isOfType = TYPE_TESTS[selector];
  return (walk, value, place) =>
    Boolean(isOfType ? isOfType(value) : walk.call.isOther?.(place as Place)) &&
    walk.finish(value, place, 'type');
}

class Builder {
  readonly scripts: Script[] = [];
  needsPlaces = false;

  constructor(private readonly path: string) {}

  private script({ kind, script }: Extract<Segment, { script: unknown }>): number {
    const unknown = kind === 'nested' ? /^@(?:parent|path)/ : /^@(?:parent|path|property)/;
    const added = new Script(this.path, script, kind === 'script' ? 'key' : 'filter', (node) =>
      kind !== 'filter' && node.type === 'Identifier' && unknown.test(node.name)
        ? 'It can be translated only in a filter that stands alone'
        : undefined,
    );
    this.needsPlaces ||= added.looksAbove;
    return this.scripts.push(added) - 1;
  }

  moveFor(segment: Segment, following: Segment | undefined, at: number): Move {
    const next = at + 2;
    switch (segment.kind) {
      case 'items':
        return itemsMove(segment.items, textOf(segment, this.path).split(','), next);
      case 'filter':
        return filter(this.script(segment), next);
      case 'nested':
        return nestedFilter(segment.name, this.script(segment), next);
      case 'script':
        return computedKey(this.script(segment), next);
      case 'type':
        if (segment.selector === '@undefined()')
          throw new Refusal(segment, 'A member that holds undefined counts as missing');
        this.needsPlaces ||= segment.selector === '@other()';
        return typeMove(segment.selector);
      case '..':
        if (following && selectsChildren(following) && !stays(following, this.path))
          return descent(next);
        this.needsPlaces = true;
        return containers(at, next);
      default:
        this.needsPlaces = true;
        return segment.kind === '^' ? parent(next) : ownKey;
    }
  }
}

export function programOf(path: string): Program {
  const segments = splitPath(path);
  if (segments.length === 0) return { moves: [stay(1)], scripts: [], needsPlaces: false };
  checkClimbs(segments);
  const builder = new Builder(path);
  const moves = segments.flatMap((segment, at) => {
    const move = builder.moveFor(segment, segments[at + 1], at * 2);
    const [text, next] = [textOf(segment, path), at * 2 + 2];
    const [item, other] = segment.kind === 'items' ? segment.items : [];
    const isName = item?.kind === 'name' && !other && item.name === text && text !== '$';
    return [move, isName ? named(text, next) : keyOr(text, next, move)];
  });
  return { moves, scripts: builder.scripts, needsPlaces: builder.needsPlaces };
}
