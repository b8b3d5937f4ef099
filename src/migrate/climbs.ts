// Where jsonpath-plus's `^` is not one level up.
import { Refusal } from './refusal.js';
import { type Segment, selectsChildren } from './segments.js';

/** Whether jsonpath-plus takes two moves for a segment. `^` then undoes only one of them. */
function takesTwoMoves(segment: Segment, previous: Segment | undefined): boolean {
  if (previous?.kind === '..' || segment.kind === 'script') return true;
  return (
    segment.kind === 'items' && (segment.items.length > 1 || segment.items[0]?.kind === 'slice')
  );
}

/** Refuses a `^` after which jsonpath-plus has the path of one node and the value of another. */
export function checkClimbs(segments: readonly Segment[]): void {
  // For each level that the path has gone down, whether `^` can leave it.
  const levels: boolean[] = [true];
  for (const [at, segment] of segments.entries()) {
    if (segment.kind === '^' && levels.pop() === false) {
      const reason = 'Above a union, a slice or .., jsonpath-plus gives the path of one node';
      throw new Refusal(segment, `${reason} with the value of another; here each ^ is one level`);
    }
    if (segment.kind === '..' || !selectsChildren(segment)) continue;
    // A second `^` would start from the level of the segment's holder.
    if (takesTwoMoves(segment, segments[at - 1])) levels.fill(false, -1);
    levels.push(true);
  }
}
