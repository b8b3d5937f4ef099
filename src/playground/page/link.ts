// The page's state in a link. It stands after the `#`, which a browser sends to no server.
import { type Query, VIEWS, type View } from '../protocol.js';

/** Chat and mail programs cut much longer links. */
export const MAX_LINK_LENGTH = 16_000;

export interface Shared extends Query {
  readonly view: View;
  readonly document: string | undefined;
  /** Set for JSON Lines, since a single line cannot be told from JSON. */
  readonly lines: boolean;
}

export function fragmentFor({ path, strict, view, document, lines }: Shared): string {
  const fields = new URLSearchParams({ path });
  if (strict) fields.set('strict', '1');
  if (view !== 'matches') fields.set('view', view);
  if (document !== undefined && lines) fields.set('lines', '1');
  if (document !== undefined) fields.set('document', document);
  // Programs that find links in text leave out a star or a dot at the end.
  return `#${fields}`.replaceAll('*', '%2A').replace(/\.$/, '%2E');
}

export function sharedIn(fragment: string): Shared | undefined {
  const fields = new URLSearchParams(fragment.replace(/^#/, ''));
  const path = fields.get('path');
  if (path === null) return undefined;
  return {
    path,
    strict: fields.get('strict') === '1',
    view: VIEWS.find((view) => view === fields.get('view')) ?? 'matches',
    document: fields.get('document')?.replace(/\r\n?/g, '\n'),
    lines: fields.get('lines') === '1',
  };
}
