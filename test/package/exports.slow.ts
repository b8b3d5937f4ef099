// Pins what the package promises. Adding to the snapshot is a new promise; changing it breaks one.
import ts from 'typescript';
import { expect, test } from 'vitest';

const GETTERS =
  'get getArray getBoolean getInteger getNumber getObject getString has PathSyntaxError';
const MAIN = `${GETTERS} query iterate nodes compile path pathSet toKeys toPath toPointer fromPointer
    as getAs getOrThrow explain extractor extract field required each at from
    set update remove setIn updateIn removeIn pick omit flatten unflatten leaves
    append appendIn rename renameIn applyPatch applyMergePatch redact PatchError
    MissingValueError ConflictError LimitError`;
const EXPORTS = {
  index: MAIN,
  typed: MAIN,
  lite: `${GETTERS} set update remove setIn updateIn removeIn pick omit flatten unflatten
    ConflictError LimitError`,
  jit: 'compile accelerate',
  json: 'getJson queryJson extractJson streamJson fromJson JsonSyntaxError',
  migrate: 'fromJsonpathPlus JSONPath jsonpath',
  matchers: 'matchers',
};

const declarationsOf = (entry) => `dist/node/${entry}.d.ts`;
const program = ts.createProgram(Object.keys(EXPORTS).map(declarationsOf), {
  module: ts.ModuleKind.Node16,
  target: ts.ScriptTarget.ES2022,
  types: [],
});
const checker = program.getTypeChecker();
const printer = ts.createPrinter({ removeComments: true });

function symbolsOf(entry) {
  const module = checker.getSymbolAtLocation(program.getSourceFile(declarationsOf(entry)));
  return checker
    .getExportsOfModule(module)
    .map((symbol) =>
      symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol,
    )
    .sort((one, other) => (one.name < other.name ? -1 : 1));
}

const signatureOf = ({ declarations }) =>
  declarations
    .map((node) => printer.printNode(ts.EmitHint.Unspecified, node, node.getSourceFile()))
    .join('\n');

test.for(Object.keys(EXPORTS))('%s exports its list, each with a doc comment', async (entry) => {
  const module = await import(`../../dist/node/${entry === 'typed' ? 'index' : entry}.mjs`);
  expect(Object.keys(module).sort()).toEqual(EXPORTS[entry].split(/\s+/).sort());
  const undocumented = symbolsOf(entry).filter(
    (symbol) => symbol.getDocumentationComment(checker).length === 0,
  );
  expect(undocumented.map(({ name }) => name)).toEqual([]);
});

test('stepwalk/typed declares the names of the main entry, and no others', () => {
  const namesOf = (entry) => symbolsOf(entry).map(({ name }) => name);
  expect(namesOf('typed')).toEqual(namesOf('index'));
});

test('the signatures are the pinned ones, and none has `any`', async () => {
  const inMain = new Set(symbolsOf('index'));
  const ownSymbolsOf = (entry) =>
    symbolsOf(entry).filter((symbol) => entry !== 'typed' || !inMain.has(symbol));
  const sections = Object.keys(EXPORTS).map(
    (entry) => `// ${entry}\n${ownSymbolsOf(entry).map(signatureOf).join('\n')}\n`,
  );
  const text = sections.join('\n');
  expect(text).not.toMatch(/\bany\b/);
  await expect(text).toMatchFileSnapshot('signatures.txt');
});
