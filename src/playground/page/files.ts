// The ways in which a whole document arrives: the file chooser, a drop and a paste.
import { byId, onClick } from './dom.js';
import { warn } from './toast.js';

export function listenForDocuments(open: (input: File | string) => void): void {
  const chooser = byId<HTMLInputElement>('file');
  const showTarget = (isShown: boolean) => document.body.classList.toggle('dropping', isShown);

  function openOne(files: FileList | null | undefined): boolean {
    const file = files?.[0];
    if (!file) return false;
    if (files.length > 1) warn(`That is ${files.length} files. Open one at a time.`);
    else open(file);
    return true;
  }

  onClick('open', () => chooser.click());
  chooser.addEventListener('change', () => {
    openOne(chooser.files);
    // Otherwise choosing the same file again would be no change.
    chooser.value = '';
  });

  addEventListener('dragover', (event) => {
    if (!event.dataTransfer?.types.includes('Files')) return;
    event.preventDefault();
    showTarget(true);
  });
  addEventListener('dragleave', ({ relatedTarget }) => relatedTarget ?? showTarget(false));
  addEventListener('drop', (event) => {
    showTarget(false);
    if (openOne(event.dataTransfer?.files)) event.preventDefault();
  });

  // It listens before the editors do, which would take a pasted file for its name.
  addEventListener(
    'paste',
    (event) => {
      const { target, clipboardData } = event;
      const isInField = target instanceof Element && target.closest('.cm-editor, dialog');
      const text = isInField ? '' : clipboardData?.getData('text/plain');
      if (openOne(clipboardData?.files)) event.stopPropagation();
      else if (text) open(text);
      else return;
      event.preventDefault();
    },
    { capture: true },
  );
}
