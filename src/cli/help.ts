// What --help says besides the options.

export const SUBCOMMANDS = {
  query: 'print each match of a path (the default)',
  flatten: 'turn nested data into flat keys',
  unflatten: 'turn flat keys, or the rows of CSV or TSV, into nested data',
  extract: 'make rows of named fields',
  check: 'compare with a table of expected values',
};

export const EXAMPLES = {
  query: `
Examples:
  curl -s https://example.com/users | stepwalk '[*].company.catchPhrase'
  stepwalk -r 'items[?@.done == false].title' data.json
  stepwalk --paths '..id' data.json
  stepwalk items --format table data.json
  stepwalk --shape data.json
  stepwalk --where "@.level == 'error'" msg app.jsonl
  stepwalk . --sort-by res.ms --descending --limit 10 app.jsonl
  stepwalk -s "count([?@.level == 'error'])" app.jsonl.gz
  stepwalk version --set-text 2.0.0 -i package.json
  stepwalk . --merge @local.json config.json`,

  flatten: `
Examples:
  stepwalk flatten --pretty data.json
  stepwalk flatten --format csv users.json > users.csv
  stepwalk flatten --separator _ --arrays dots --transform-key upper data.json
  stepwalk flatten --format env config.json`,

  unflatten: `
Examples:
  echo '{"a.b[0]": 1}' | stepwalk unflatten
  stepwalk unflatten --separator __ --arrays dots settings.json
  stepwalk unflatten users.csv`,

  extract: `
Examples:
  stepwalk extract id=id city=address.city --format csv -- users.jsonl
  stepwalk extract --each 'items[*]' title=title 'first=tasks[0]' --format table -- data.json
  stepwalk extract --group-by url=req.url 'hits=count([*])' --sort-by hits --descending -- app.jsonl`,

  check: `
The table is CSV or TSV, with a path and a value in each row:
  path,expected
  items[0].tasks[1],second
  description,null
  items[*].id,"[1,2,3]"

Examples:
  curl -s https://example.com/orders/1 | stepwalk check expected.csv
  stepwalk check expected.csv --format table data.json`,
};

export const OVERVIEW = `${EXAMPLES.query}
  stepwalk flatten --format csv users.json
  stepwalk extract id=id city=address.city --format tsv -- users.jsonl
  stepwalk check expected.csv data.json

Input is JSON or JSON Lines, perhaps with comments or in gzip.
No FILE, or -, is standard input.
A key with the name of a command is written with a dot: .check
Each command has its own help: stepwalk flatten --help

Exit status: 0 for a match or a passed check, 1 for no match or a failed check, 2 for a bad path, usage or input.`;

/** A description with less room than this beside its option goes below it. */
const LEAST_DESCRIPTION = 24;
/** Quoted text counts as part of one word, so that an example still works once it is broken. */
const SHELL_WORD = /(?:'[^']*'|"[^"]*"|\S)+/g;

function wrapped(start: string, words: string[], indent: string, width: number, end = ''): string {
  const lines = [start];
  for (const [at, word] of words.entries()) {
    const line = lines.at(-1) as string;
    if (at === 0) lines[0] = line + word;
    else if (line.length + 1 + word.length + end.length > width) lines.push(indent + word);
    else lines[lines.length - 1] = `${line} ${word}`;
  }
  return lines.join(`${end}\n`);
}

/** Breaks the lines of help that are wider than the terminal. */
export function fitHelp(text: string, width: number): string {
  return text.replace(/^( *)(.+)$/gm, (line: string, indent: string, content: string) => {
    const [, term, gap, description] = /^(\S.*?)( {2,})(\S.*)$/.exec(content) ?? [];
    if (term && description) {
      const start = indent + term + gap;
      const words = description.split(' ');
      if (width - start.length >= LEAST_DESCRIPTION)
        return wrapped(start, words, ' '.repeat(start.length), width);
      return `${indent}${term}\n${wrapped(`${indent}    `, words, `${indent}    `, width)}`;
    }
    if (line.length <= width) return line;
    if (indent.length !== 2 || !content.includes('stepwalk'))
      return wrapped(indent, content.split(' '), indent, width);
    return wrapped(indent, content.match(SHELL_WORD) ?? [], `${indent}  `, width, ' \\');
  });
}
