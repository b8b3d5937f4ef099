// Paths and pointers as jsonpath-plus writes them.
import type { Location } from '../../engine/location.js';
import type { ResultSizeGuard } from '../../limits/result-size.js';

/** jsonpath-plus leaves these out, even where they are keys of the data. */
const isOperator = (key: string) => /^(?:[~^]|@.*\(\))$/.test(key);

export function pathPart(key: unknown): string {
  if (Number.isInteger(key) && (key as number) >= 0) return `[${key}]`;
  const text = String(key);
  if (isOperator(text)) return '';
  return /^[\d*]+$/.test(text) ? `[${text}]` : `['${text}']`;
}

export function pointerPart(key: unknown): string {
  if (typeof key === 'number') return `/${key}`;
  const text = String(key);
  return isOperator(text) ? '' : `/${text.replaceAll('~', '~0').replaceAll('/', '~1')}`;
}

/** Spells the locations of one walk. Neighbours share most of their way, which is spelled once. */
export function speller(
  root: string,
  partFor: (key: unknown) => string,
  sizeGuard?: ResultSizeGuard,
) {
  const links: Location[] = [];
  const texts = [root];
  return (location: Location): string => {
    let link = location;
    for (; link.parent && links[link.depth] !== link; link = link.parent) links[link.depth] = link;
    sizeGuard?.hold(1 + location.depth - link.depth);
    for (let depth = link.depth + 1; depth <= location.depth; depth++)
      texts[depth] = texts[depth - 1] + partFor((links[depth] as Location).key);
    return texts[location.depth] as string;
  };
}
