// The line under the document: what it was read as, or what is wrong with it.
import type { Summary } from '../protocol.js';
import { button, byId, counted, element } from './dom.js';

export function showDocumentStatus(summary: Summary, goTo: (offset: number) => void): void {
  const status = byId('document-status');
  status.classList.toggle('error', summary.kind === 'invalid');
  byId<HTMLButtonElement>('indent').disabled = summary.kind !== 'valid';
  if (summary.kind === 'empty') {
    status.replaceChildren('Empty');
  } else if (summary.kind === 'invalid') {
    const { message, offset } = summary;
    status.replaceChildren(element('span', '', message));
    if (offset !== undefined) status.append(button('', () => goTo(offset), 'Go there'));
  } else {
    const { lines, lenient, bigint } = summary.dialect;
    const facts = [
      lines ? 'JSON Lines, read as one array' : 'JSON',
      lenient && 'comments or other extras',
      counted(summary.values, 'value'),
      bigint && 'big integers kept exact',
    ];
    status.replaceChildren(
      element('span', '', facts.filter(Boolean).join(' · ')),
      element('span', 'wide', 'Click a value to write its path'),
    );
  }
}
