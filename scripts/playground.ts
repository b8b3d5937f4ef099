// Builds the playground as one file, with its script, worker, styles and licences inside. It bundles
// the package as a user would, so dist/esm must be built first.
import { createHash } from 'node:crypto';
import { readFileSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { build } from 'esbuild';
import { noticesFor } from './notices.js';

const SOURCE = 'src/playground';
const BROWSERS = ['chrome97', 'firefox104', 'safari15.4'];

/** Nothing may be fetched, and no script may run but the page's own and the worker that it makes. */
function policyFor(script: string): string {
  const hash = createHash('sha256').update(script).digest('base64');
  return [
    "default-src 'none'",
    `script-src 'sha256-${hash}' 'wasm-unsafe-eval'`,
    'worker-src blob:',
    // CodeMirror writes its styles as it runs.
    "style-src 'unsafe-inline'",
    'img-src data:',
    "base-uri 'none'",
    "form-action 'none'",
  ].join('; ');
}

/** `bundledFiles` holds the files inside dist/esm, and gains the page's. The page shows their notices. */
export async function buildPlayground(output: string, bundledFiles: Set<string>): Promise<void> {
  async function bundle(entry: string, define: Record<string, string> = {}): Promise<string> {
    const { outputFiles, metafile } = await build({
      entryPoints: [`${SOURCE}/${entry}`],
      bundle: true,
      minify: true,
      target: entry.endsWith('.css') ? BROWSERS : 'es2022',
      legalComments: 'none',
      define,
      metafile: true,
      write: false,
    });
    for (const { inputs } of Object.values(metafile.outputs))
      for (const [file, { bytesInOutput }] of Object.entries(inputs))
        if (bytesInOutput > 0) bundledFiles.add(resolve(file));
    return outputFiles.map(({ text }) => text).join('');
  }

  const worker = await bundle('worker/main.ts');
  const page = await bundle('page/main.ts', { WORKER_CODE: JSON.stringify(worker) });
  // Inside a script, HTML gives `<!--` a meaning. esbuild itself escapes `</script`.
  const script = page.replaceAll('<!--', '\\x3c!--');
  const style = await bundle('styles/index.css');
  const licences = `stepwalk\n\n${readFileSync('LICENSE', 'utf8')}\nThis page also holds:\n\n${noticesFor(bundledFiles)}`;
  const parts: Record<string, string> = {
    '%POLICY%': policyFor(script),
    '<!--STYLE-->': `<style>${style}</style>`,
    '<!--LICENCES-->': licences.replaceAll('&', '&amp;').replaceAll('<', '&lt;'),
    '<!--SCRIPT-->': `<script>${script}</script>`,
  };
  const template = readFileSync(`${SOURCE}/index.html`, 'utf8');
  writeFileSync(
    output,
    template.replace(/%POLICY%|<!--.*?-->/g, (slot) => parts[slot] ?? ''),
  );
}
