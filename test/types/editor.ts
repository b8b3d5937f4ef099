// Asks TypeScript's language service what an editor would offer.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';

/** Marks the caret in a line of code. */
export const CARET = '¦';

/** An editor with one file open in a project's folder. The file starts with `prelude`. */
export function openEditor(folder: string, prelude: string) {
  const file = join(folder, 'edited.mts');
  let text = prelude;
  let version = 0;
  const service = ts.createLanguageService({
    ...ts.sys,
    useCaseSensitiveFileNames: () => true,
    getCompilationSettings: () => ({
      strict: true,
      target: ts.ScriptTarget.ES2022,
      module: ts.ModuleKind.NodeNext,
      lib: ['lib.es2023.d.ts'],
      types: [],
    }),
    getCurrentDirectory: () => folder,
    getDefaultLibFileName: ts.getDefaultLibFilePath,
    getScriptFileNames: () => [file],
    getScriptVersion: (name) => (name === file ? `${version}` : '0'),
    getScriptSnapshot: (name) =>
      ts.ScriptSnapshot.fromString(name === file ? text : readFileSync(name, 'utf8')),
  });

  function type(line: string): void {
    text = `${prelude}\n${line}`;
    version++;
  }

  return {
    /** The strings offered at the caret in a line, in alphabetical order. */
    offers(line: string): string[] {
      type(line.replace(CARET, ''));
      const caret = prelude.length + 1 + line.indexOf(CARET);
      const entries = service.getCompletionsAtPosition(file, caret, {})?.entries ?? [];
      return entries.map(({ name }) => name).sort();
    },
    /** The texts of the errors in the file, with a line added. */
    errors(line: string): string[] {
      type(line);
      return service
        .getSemanticDiagnostics(file)
        .map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, '\n'));
    },
  };
}
