// The row of paths under the path field. It keeps its height, so the document never moves under a click.
import { button, byId, element, present } from './dom.js';
import type { UsePath } from './notices.js';

export interface PathGroup {
  readonly label: string;
  readonly paths: readonly string[];
}

export function showSuggestions(groups: readonly PathGroup[], use: UsePath): void {
  const parts = groups.flatMap(({ label, paths }) => [
    paths.length > 0 && element('span', '', label),
    ...paths.map((path) => button('chip', () => use(path), path)),
  ]);
  byId('suggestions').replaceChildren(...present(parts));
  byId('suggestions').parentElement?.scrollTo(0, 0);
}
