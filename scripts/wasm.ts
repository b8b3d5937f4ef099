// Compiles the sieve's core, src/json/core/, to WebAssembly with AssemblyScript, and writes it as a module
// of text. The compiler takes seconds, so it runs only when the core or this script has changed.
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename } from 'node:path';
import { MEMORY_SIZE } from '../src/json/core/layout.js';

const CORE = 'src/json/core';
const OUTPUT = 'src/json/wasm-code.js';
const PAGE_SIZE = 0x10000;
const FLAGS = `-O3 --noAssert --enable simd --disable bulk-memory --runtime stub --use abort= --initialMemory ${MEMORY_SIZE / PAGE_SIZE}`;

/** The core is plain TypeScript in which every number is an integer. This spells it for AssemblyScript. */
function assemblyScriptOf(file: string): string {
  return readFileSync(`${CORE}/${file === 'memory.ts' ? 'memory.wasm.ts' : file}`, 'utf8')
    .replaceAll(".js';", "';")
    .replaceAll(': number', ': i32')
    .replaceAll('/** @inline */', '@inline');
}

async function compile(sources: Map<string, string>): Promise<Uint8Array> {
  const { default: asc } = await import('assemblyscript/asc');
  let code: Uint8Array | undefined;
  const { error, stderr } = await asc.main(
    ['scan.ts', '--outFile', 'core.wasm', ...FLAGS.split(' ')],
    {
      readFile: (name) => sources.get(basename(name)) ?? null,
      writeFile(_, contents) {
        code = contents as Uint8Array;
      },
      listFiles: () => [],
    },
  );
  if (error || !code) throw new Error(`The sieve's core does not compile:\n${stderr}`);
  return code;
}

export async function buildWasm(): Promise<void> {
  const sources = new Map(readdirSync(CORE).map((file) => [file, assemblyScriptOf(file)]));
  const hash = createHash('sha256')
    .update(JSON.stringify([readFileSync(new URL(import.meta.url), 'utf8'), ...sources]))
    .digest('hex');
  const heading = `// Made by scripts/wasm.ts from sources with the hash ${hash}.\n`;
  if (existsSync(OUTPUT) && readFileSync(OUTPUT, 'utf8').startsWith(heading)) return;
  // A character for each byte, since base64 would be a third larger after gzip.
  const code = Buffer.from(await compile(sources)).toString('latin1');
  writeFileSync(OUTPUT, `${heading}export const WASM_CODE = ${JSON.stringify(code)};\n`);
}
