// Puts text on the clipboard, and shows code so that it can be read before it is used.
import { byId } from './dom.js';
import type { Snippet } from './snippets.js';
import { tell } from './toast.js';

/** False where the browser forbids it. */
export async function copy(text: string): Promise<boolean> {
  try {
    await navigator.clipboard.writeText(text);
    return true;
  } catch {
    return false;
  }
}

export const COPY_BY_HAND = 'The browser kept the clipboard closed. Copy the selected text.';

function show(title: string, { code, note }: Snippet, isCopied: boolean): void {
  const field = byId<HTMLTextAreaElement>('snippet');
  field.value = code;
  byId('snippet-title').textContent = isCopied ? `Copied as ${title}` : `Copy as ${title}`;
  byId('snippet-note').textContent = isCopied ? note : `${COPY_BY_HAND} ${note}`;
  byId<HTMLDialogElement>('snippet-dialog').showModal();
  if (isCopied) return;
  field.focus();
  field.select();
}

export async function copySnippet(title: string, snippet: Snippet): Promise<void> {
  show(title, snippet, await copy(snippet.code));
}

/** The result is already on show, so it needs a dialog only if it must be copied by hand. */
export async function copyResult(json: string): Promise<void> {
  if (await copy(json)) tell('Copied the whole result as JSON.');
  else show('JSON', { code: json, note: '' }, false);
}
