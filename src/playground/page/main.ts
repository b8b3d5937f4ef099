// The page's entry: connects the buttons, and opens on the link or on the example.
import { copyResult, copySnippet } from './copy.js';
import { byId, onClick } from './dom.js';
import { EXAMPLE, FIRST_PATH } from './example.js';
import { listenForDocuments } from './files.js';
import { type Shared, sharedIn } from './link.js';
import { setUpLinkDialog } from './link-dialog.js';
import { shellFor, typescriptFor } from './snippets.js';
import { warn } from './toast.js';
import { Workbench } from './workbench.js';

const bench = new Workbench();

function follow({ path, strict, view, document, lines }: Shared): void {
  bench.strictSwitch.checked = strict;
  bench.results.view = view;
  if (document !== undefined)
    bench.setDocument({ text: document, name: lines ? 'data.jsonl' : undefined });
  bench.usePath(path);
}

function followLink(): void {
  const shared = sharedIn(location.hash);
  if (shared) follow(shared);
}

// A request that the worker refuses ends here, so no failure is silent.
addEventListener('unhandledrejection', ({ reason }) =>
  warn(reason instanceof Error ? reason.message : String(reason)),
);
addEventListener('hashchange', followLink);

bench.strictSwitch.addEventListener('change', () => bench.refresh());
listenForDocuments((input) => bench.open(input));
setUpLinkDialog(() => ({
  ...bench.query,
  view: bench.results.view,
  document: bench.editor.text,
  lines: bench.summary.kind === 'valid' && bench.summary.dialect.lines,
}));

onClick('translate', () => bench.translate());
onClick('indent', () => bench.indent());
onClick('example', () => {
  bench.setDocument({ text: EXAMPLE });
  bench.field.replace(FIRST_PATH);
});
onClick('copy-json', async () => {
  const flat = bench.results.view === 'flat';
  const json = bench.recipe && (await bench.worker.ask('write', { ...bench.recipe, flat }));
  if (json !== undefined) await copyResult(json);
});
onClick(
  'copy-typescript',
  () => bench.recipe && copySnippet('TypeScript', typescriptFor(bench.recipe)),
);
onClick('copy-shell', () => bench.recipe && copySnippet('a shell command', shellFor(bench.recipe)));
for (const name of ['help', 'licences'])
  onClick(name, () => byId<HTMLDialogElement>(`${name}-dialog`).showModal());

bench.setDocument({ text: EXAMPLE }, { canUndo: false });
bench.field.replace(FIRST_PATH);
followLink();
