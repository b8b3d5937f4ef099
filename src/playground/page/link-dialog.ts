// The dialog that makes a link. The document goes in only if the user ticks its box, each time.
import { COPY_BY_HAND, copy } from './copy.js';
import { byId, formatted, onClick } from './dom.js';
import { fragmentFor, MAX_LINK_LENGTH, type Shared } from './link.js';

export function setUpLinkDialog(currentState: () => Shared): void {
  const box = byId<HTMLInputElement>('link-document');
  const field = byId<HTMLTextAreaElement>('link');
  const status = byId('link-status');
  const linkTo = (shared: Shared) => location.href.replace(/#.*/s, '') + fragmentFor(shared);

  function update() {
    const state = currentState();
    field.value = linkTo(box.checked ? state : { ...state, document: undefined });
    status.textContent = box.checked ? 'Anyone who has this link can read the document.' : '';
  }

  onClick('share', () => {
    const state = currentState();
    box.checked = false;
    box.disabled =
      (state.document ?? '').length > MAX_LINK_LENGTH || linkTo(state).length > MAX_LINK_LENGTH;
    update();
    if (box.disabled)
      status.textContent = `The document does not fit: a link may have ${formatted(MAX_LINK_LENGTH)} characters.`;
    byId<HTMLDialogElement>('link-dialog').showModal();
  });
  box.addEventListener('change', update);
  onClick('copy-link', async () => {
    const isCopied = await copy(field.value);
    status.textContent = isCopied ? 'Copied.' : COPY_BY_HAND;
    if (isCopied) return;
    field.focus();
    field.select();
  });
}
