// One page of a result, as elements.
import type { Cell, Content, Entry, Place, Span, TableRow } from '../protocol.js';
import { colouredJson } from './colours.js';
import { button, counted, element } from './dom.js';

type Reveal = (span: Span) => void;

function placeOf({ path, span }: Place, reveal: Reveal): HTMLElement {
  if (!span) return element('span', 'place', path);
  const link = button('place', () => reveal(span), path);
  link.title = 'Show in the document';
  return link;
}

function listOf(entries: readonly Entry[], reveal: Reveal): HTMLElement {
  const itemOf = (entry: Entry) =>
    element('li', '', placeOf(entry, reveal), element('code', '', colouredJson(entry.preview)));
  const list = element('ol', 'entries', ...entries.map(itemOf));
  // The values line up, after the longest path.
  list.style.setProperty(
    '--place-width',
    `${Math.max(...entries.map(({ path }) => path.length))}ch`,
  );
  return list;
}

function header(scope: 'col' | 'row', content: Node | string): HTMLElement {
  const cell = element('th', '', content);
  cell.scope = scope;
  return cell;
}

function cellOf(cell: Cell | undefined): HTMLElement {
  if (!cell) return element('td', '');
  return element('td', '', cell.isString ? cell.text : colouredJson(cell.text));
}

function tableOf(content: Extract<Content, { kind: 'table' }>, reveal: Reveal): HTMLElement {
  const { columns, hiddenColumns, rows } = content;
  const headers = ['Path', ...columns].map((name) =>
    header('col', name.trim() ? name : `"${name}"`),
  );
  const rowOf = (row: TableRow) =>
    element('tr', '', header('row', placeOf(row, reveal)), ...row.cells.map(cellOf));
  const note = `The table leaves out ${counted(hiddenColumns, 'more column')}. The other views have them all.`;
  return element(
    'table',
    '',
    hiddenColumns > 0 && element('caption', '', note),
    element('thead', '', element('tr', '', ...headers)),
    element('tbody', '', ...rows.map(rowOf)),
  );
}

export function contentOf(content: Content, reveal: Reveal): HTMLElement {
  switch (content.kind) {
    case 'entries':
      return listOf(content.entries, reveal);
    case 'lines':
      return element('pre', 'lines', colouredJson(content.lines.join('\n')));
    case 'table':
      return tableOf(content, reveal);
  }
}
