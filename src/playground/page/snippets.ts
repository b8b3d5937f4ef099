// The query as TypeScript and as a shell command, each giving what the page shows.
import type { Dialect, Query } from '../protocol.js';

export interface Recipe extends Query {
  readonly singular: boolean;
  /** Whether the page shows the results as the rows of a table. */
  readonly areRows?: boolean;
  readonly dialect: Dialect;
  readonly fileName: string | undefined;
}

export interface Snippet {
  readonly code: string;
  /** What the reader must supply or know. */
  readonly note: string;
}

function stringLiteral(text: string): string {
  const json = JSON.stringify(text).replace(
    /[\u2028\u2029]/g,
    (separator) => `\\u${separator.charCodeAt(0).toString(16)}`,
  );
  return text.includes("'") ? json : `'${json.slice(1, -1).replaceAll('\\"', '"')}'`;
}

/** The function to call, and the statement around its operands. */
function callFor({ areRows, singular }: Recipe, readsText: boolean) {
  const name = (areRows ? 'from' : singular ? 'get' : 'query') + (readsText ? 'Json' : '');
  const statement = (operands: string) =>
    areRows
      ? `const rows = ${readsText ? 'await ' : ''}${name}(${operands}).toArray();`
      : `const ${singular ? 'value' : 'matches'} = ${name}(${operands});`;
  return { name, statement };
}

export function typescriptFor(recipe: Recipe): Snippet {
  const { path, strict, dialect, areRows } = recipe;
  const options = Object.entries(dialect).flatMap(([name, isOn]) => (isOn ? `${name}: true` : []));
  // `JSON.parse` would refuse or round such a document, so its text is read instead.
  const readsText = options.length > 0;
  const { name, statement } = callFor(recipe, readsText);
  const literal = stringLiteral(path);
  const pathCode = strict ? `compile(${literal}, { strict: true })` : literal;
  const operands = readsText ? `text, ${pathCode}, { ${options.join(', ')} }` : `data, ${pathCode}`;
  const fromMain = [strict && 'compile', !readsText && name].filter(Boolean);
  const imports = [
    fromMain.length > 0 && `import { ${fromMain.join(', ')} } from 'stepwalk';`,
    readsText && `import { ${name} } from 'stepwalk/json';`,
  ];
  const source = readsText
    ? 'Here “text” is the document as a string or as bytes.'
    : 'Here “data” is the parsed document.';
  return {
    code: `${imports.filter(Boolean).join('\n')}\n\n${statement(operands)}\n`,
    note: areRows ? `${source} Add where, orderBy, limit or select before toArray.` : source,
  };
}

/** A POSIX shell changes nothing between single quotes. Double ones read better, where they are safe. */
function shellWord(text: string): string {
  if (/^\w[\w.-]*$/.test(text)) return text;
  if (text.includes("'") && !/["$`\\!]/.test(text)) return `"${text}"`;
  return `'${text.replaceAll("'", String.raw`'\''`)}'`;
}

export function shellFor({ path, strict, dialect, fileName, areRows }: Recipe): Snippet {
  const name = fileName ?? (dialect.lines ? 'data.jsonl' : 'data.json');
  const file = shellWord(name.startsWith('-') ? `./${name}` : name);
  const words = [
    'stepwalk',
    // A lone word might be the name of a subcommand.
    /^[\w-]+$/.test(path) && 'query',
    // That flag would also refuse the comments. A strict path means the same without it.
    strict && !dialect.lenient && '--strict',
    dialect.lines && '--slurp',
    areRows && '--format table',
    path.startsWith('-') && '--',
    shellWord(path),
  ];
  return {
    code: [...words, file].filter(Boolean).join(' '),
    note: fileName === undefined ? `Save the document as ${name} first.` : '',
  };
}
