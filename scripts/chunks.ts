// Decides which file of the build each source file goes into.
import { relative, resolve } from 'node:path';
import type { ChunkingContext, CodeSplittingGroup } from 'rolldown';

/** Entry names and their source files. */
export type Entries = Record<string, string> & { index: string; lite: string };

/** Everything that an entry imports, directly or not. */
function importedBy(entry: string, graph: ChunkingContext): Set<string> {
  const importsOf = (file: string) => {
    const info = graph.getModuleInfo(file);
    return info ? [...info.importedIds, ...info.dynamicallyImportedIds] : [];
  };
  const files = new Set(importsOf(resolve(entry)));
  for (const file of files) for (const imported of importsOf(file)) files.add(imported);
  return files;
}

/** Every file costs Node a millisecond or two to load, so there are two: `plain`, which `stepwalk/lite` needs, and `core`. */
export function sharedChunks(entries: Entries): CodeSplittingGroup[] {
  const sources = Object.values(entries);
  const imports = new Map<string, Set<string>>();

  /** A chunk of the files for which `belongs` holds, given the entries that import the file. */
  const chunk = (name: string, belongs: (users: string[]) => boolean): CodeSplittingGroup => ({
    debugName: name,
    name(file, graph) {
      if (imports.size === 0)
        for (const entry of sources) imports.set(entry, importedBy(entry, graph));
      if (sources.some((entry) => resolve(entry) === file)) return null;
      return belongs(sources.filter((entry) => imports.get(entry)?.has(file))) ? name : null;
    },
  });

  // The late parser is handed only these two chunks, so all that it shares goes into them.
  const sharedWithParser = (users: string[]) =>
    users.length > 1 && users.some((entry) => entry === entries.parser);
  return [
    chunk('plain', (users) => users.includes(entries.lite) && users.length > 1),
    chunk('core', (users) => users.includes(entries.index) || sharedWithParser(users)),
  ];
}

/** For bundlers: a file for each source file, since they drop an unused file whole, with all that it sets up. */
export const ownChunks = (entries: Entries): CodeSplittingGroup[] => [
  {
    debugName: 'own',
    includeDependenciesRecursively: false,
    name(file) {
      if (Object.values(entries).some((entry) => resolve(entry) === file)) return null;
      const inProject = relative('.', file.replace('\0', '')).replace(/.*node_modules|\.\w+$/g, '');
      return inProject.replace(/^src\W/, '').replace(/\W+/g, '-');
    },
  },
];
