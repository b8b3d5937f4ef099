// `npm start`: shows the command at work on the example, or runs it with the arguments given.
import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync, fstatSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const root = fileURLToPath(new URL('..', import.meta.url));
const command = join(root, 'dist/node/cli.js');
const EXAMPLE = 'docs/example.json';
const TOUR = ['company.catchPhrase', 'items[0].tasks[1]', 'items[?@.done == false].title'];
const SUBCOMMANDS = ['query', 'flatten', 'unflatten', 'extract', 'check'];

const TAKES_VALUE =
  /^--(format|where|arg|argjson|delimiter|(set|append)(-text)?|merge|rename|(sort|distinct)-by|limit)$/;

function run(args: string[], cwd: string | undefined): number {
  return spawnSync(process.execPath, [command, ...args], { cwd, stdio: 'inherit' }).status ?? 2;
}

function tour() {
  for (const path of TOUR) {
    console.log(`$ stepwalk '${path}' ${EXAMPLE}`);
    process.exitCode ||= run([path, EXAMPLE], root);
  }
  console.log("\nTry your own: npm start -- 'PATH' [FILE], or npm start -- --help");
}

function isOnlyPath(args: string[]): boolean {
  const [first, ...others] = args.filter(
    (arg, at) => !/^-./.test(arg) && !TAKES_VALUE.test(args[at - 1] ?? ''),
  );
  return (
    first !== undefined &&
    others.length === 0 &&
    !SUBCOMMANDS.includes(first) &&
    !/\.json\w*$/.test(first) &&
    !args.includes('-i') &&
    !args.includes('--in-place')
  );
}

/** True after a shell's `|` or `<`. A socket does not count: programs pass one even with no data. */
function isInputRedirected() {
  const input = fstatSync(0);
  return input.isFIFO() || input.isFile();
}

const args = process.argv.slice(2);
if (!existsSync(command))
  execFileSync(process.execPath, ['--import=tsx', 'scripts/build.ts'], {
    cwd: root,
    stdio: 'inherit',
  });
if (args.length === 0) tour();
else {
  const example = isOnlyPath(args) && !isInputRedirected() ? [join(root, EXAMPLE)] : [];
  // npm runs scripts in the package's folder, and notes where the user was.
  process.exitCode = run([...args, ...example], process.env.INIT_CWD);
}
