// An esbuild plugin that leaves out the parts of Chevrotain that our lexer and parser settings never
// reach. test/package/built.test.ts checks that the built parser agrees with the untrimmed one.
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { type Node, parse } from 'acorn';
import type { Plugin } from 'esbuild';

const withoutBodies = (code: string) =>
  [...code.matchAll(/^export (?:function|const|class) (\w+)/gm)]
    .map(([, name]) => `export const ${name} = () => [];`)
    .join('\n');

const replacing = (part: string, by: string) => (code: string) => {
  if (!code.includes(part)) throw new Error(`Chevrotain no longer has: ${part}`);
  return code.replaceAll(part, by);
};

/** Replaces the outermost nodes for which `textFor` gives other text. */
const rewriting = (textFor: (node: Node, text: string) => string | undefined) => (code: string) => {
  let [result, done] = ['', 0];
  const visit = (node: Node) => {
    const text = node.type ? textFor(node, code.slice(node.start, node.end)) : undefined;
    if (text === undefined) {
      for (const child of Object.values(node)) if (child && typeof child === 'object') visit(child);
    } else [result, done] = [result + code.slice(done, node.start) + text, node.end];
  };
  visit(parse(code, { ecmaVersion: 'latest', sourceType: 'module' }));
  return result + code.slice(done);
};

const withoutMethods = (unused: RegExp) =>
  rewriting(({ type }, text) =>
    type === 'MethodDefinition' && unused.test(/^[^(]*/.exec(text)?.[0] ?? '') ? '' : undefined,
  );

/** Settings that are always off, so that the minifier drops their branches, and the wording of errors in a grammar. */
const inEveryFile = rewriting(({ type }, text) => {
  if (type === 'ThrowStatement' && /^throw (?:new )?Error\(/.test(text)) return 'throw Error();';
  if (
    type === 'ExpressionStatement' &&
    /^this\.(?:recoveryEnabled|outputCst|traceInitPerf) =[^=]/.test(text)
  )
    return '';
  const isOff = /^this\.(?:recoveryEnabled|outputCst|traceInitPerf)$/.test(text);
  return type === 'MemberExpression' && isOff ? 'false' : undefined;
});

const TRIMS: Record<string, (code: string) => string> = {
  // Recovery from errors and content assistance; the parser throws at the first fault.
  'parse/parser/traits/recoverable': withoutMethods(
    /^(?!initRecoverable|attemptInRepetitionRecovery|getHumanReadableRuleStack)/,
  ),
  'parse/parser/traits/recognizer_engine': withoutMethods(/^(?:save|reload)RecogState/),
  'parse/parser/traits/context_assist': withoutMethods(/^(?!init)/),
  'parse/grammar/interpreter': rewriting(({ type }, text) =>
    type === 'ClassDeclaration'
      ? `const ${/^class (\w+)/.exec(text)?.[1]} = undefined;`
      : undefined,
  ),
  'parse/parser/traits/tree_builder': withoutMethods(/^(?!init)/),
  // The forms of the rules' methods that the grammar does not use.
  'parse/parser/traits/recognizer_api': withoutMethods(/[4-9]$|^(?:OVERRIDE_RULE|BACKTRACK)$/),
  // Checks of the grammar and the tokens, which a test runs on the whole library instead.
  'parse/grammar/checks': withoutBodies,
  'scan/lexer_public': (code) =>
    withoutMethods(/^(?:updateTokenEndLine|create(?:StartOnly|Full)Token)/)(
      replacing('this.config.skipValidations === false', 'false')(code),
    ),
  'parse/parser/parser': replacing('this.skipValidations === false', 'false'),
  // Default messages; the parser brings its own.
  'parse/errors_public': withoutBodies,
  // Syntax trees; the parser builds steps directly.
  'parse/cst/cst_visitor': withoutBodies,
  api: replacing('export { generateCstDts } from "@chevrotain/cst-dts-gen";', ''),
  // The index of first characters, which `safeMode` turns off.
  'scan/reg_exp': withoutBodies,
  'scan/reg_exp_parser': withoutBodies,
  'scan/lexer': replacing('initCharCodeToOptimizedIndexMap();', ''),
};

export const trimChevrotain: Plugin = {
  name: 'trim-chevrotain',
  setup(build) {
    build.onResolve({ filter: /^lodash-es$/ }, () => ({
      path: fileURLToPath(new URL('native-lodash.ts', import.meta.url)),
    }));
    build.onLoad({ filter: /chevrotain[\\/]lib[\\/]src[\\/]/ }, ({ path }) => {
      const name = path.replaceAll('\\', '/').replace(/.*\/lib\/src\/|\.js$/g, '');
      const code = readFileSync(path, 'utf8');
      return { contents: inEveryFile(TRIMS[name]?.(code) ?? code) };
    });
  },
};
