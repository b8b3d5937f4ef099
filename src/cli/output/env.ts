// `flatten --format env`: lines such as `DB_PORT='5432'`, which a POSIX shell reads back exactly.
import { collisionError } from '../../flat/collision.js';
import { segmentsOf } from '../../flat/key-reader.js';
import { settingsOf, type UnflattenOptions } from '../../flat/options.js';
import { shown } from '../../path/print.js';
import { InputError } from '../errors.js';
import { HeapMeter, heapLimitText } from '../heap.js';
import type { Invocation } from '../invocation.js';
import type { JsonObject } from '../json/values.js';
import { jsonText } from '../json/write.js';
import { singleQuoted } from '../shell.js';
import type { Printer, PrintOptions } from './printer.js';

type EnvOptions = PrintOptions & Pick<UnflattenOptions, 'separator' | 'onConflict'>;

interface Variable {
  readonly key: string;
  /** The flat document that it comes from, by its number. */
  readonly document: number;
  readonly quoted: string;
}

const BYTES_PER_VARIABLE = 200;
/** Variables that change how a shell works, or that dash or bash does not give back as they were set. */
const SHELL_VARIABLE =
  /^(?:PATH|CDPATH|HOME|PWD|IFS|ENV|PS[0-4]|PROMPT_COMMAND|OPTIND|LINENO|PPID|E?UID|GROUPS|S?RANDOM|SECONDS|SHELLOPTS|BASH(?:OPTS|PID|_\w+)|LD_(?:PRELOAD|LIBRARY_PATH))$/;

/** `db.poolSize` gives `DB_POOL_SIZE`, and `[0].id` gives `_0_ID`. */
function nameFor(key: string, separator: string, file: string | undefined): string {
  const segments = key === '$' ? [] : segmentsOf(key, settingsOf(undefined));
  const joined = segments.join(separator);
  const [foreign] = /\P{ASCII}/u.exec(joined) ?? [];
  if (foreign)
    throw new InputError(
      `the key ${shown(key)} has ${foreign}, and a shell's names are only ASCII`,
      file,
      'Give it another name first, with stepwalk PATH --rename NAME.',
    );
  const name = joined
    .replace(/([a-z]\d*)(?=[A-Z])/g, '$1_')
    .replace(/\W/g, '_')
    .replace(/^\d/, '_$&')
    .toUpperCase();
  // Shells overwrite `_` after each command.
  if (name !== '' && name !== '_') return name;
  const what = key === '$' ? 'a document with nothing inside' : `the key ${shown(key)}`;
  throw new InputError(`${what} gives no name for a variable`, file);
}

function textFor(value: unknown, key: string, file: string | undefined): string {
  if (typeof value !== 'string') return value === null ? '' : jsonText(value);
  if (!value.includes('\0') && !/\p{Cs}/u.test(value)) return value;
  const what = value.includes('\0') ? 'a NUL' : 'half a surrogate pair';
  throw new InputError(`${shown(key)} holds ${what}, which no shell variable can`, file);
}

/** It prints only at the end, and nothing after a fault, so that no shell takes a part for the whole. */
export function envLines(run: Invocation, options: EnvOptions): Printer {
  const { separator = '_', onConflict = 'throw' } = options;
  if (!/^[A-Z_]+$/.test(separator))
    throw new InputError('with --format env, --separator is part of a name, such as __');
  if (options.withFilename) throw new InputError('--format env has no place for --with-filename');
  const variables = new Map<string, Variable>();
  const heap = new HeapMeter();
  let document = 0;

  function collision(name: string, earlier: Variable, key: string) {
    if (earlier.document === document)
      return collisionError(`${shown(earlier.key)} and ${shown(key)} both give ${shown(name)}`);
    return collisionError(`${shown(key)} gives ${shown(name)}, which an earlier document has set`);
  }

  return {
    print(flat, origin) {
      document++;
      for (const [key, value] of Object.entries(flat as JsonObject)) {
        const name = nameFor(key, separator, origin?.name);
        const earlier = variables.get(name);
        if (earlier && onConflict === 'throw') throw collision(name, earlier, key);
        if (earlier && onConflict === 'first') continue;
        const quoted = singleQuoted(textFor(value, key, origin?.name));
        if (!heap.canGrowBy(BYTES_PER_VARIABLE + 2 * (name.length + quoted.length)))
          throw new InputError(`there are too many variables to hold within ${heapLimitText()}`);
        variables.set(name, { key, document, quoted });
      }
    },
    finish(afterFault) {
      if (afterFault) return;
      for (const [name, { quoted }] of variables) run.stdout.writeText(`${name}=${quoted}\n`);
      const taken = [...variables.keys()].filter((name) => SHELL_VARIABLE.test(name));
      if (taken.length > 0)
        run.warn(`a shell has its own use for ${taken.join(', ')}; take care before it reads this`);
    },
  };
}
