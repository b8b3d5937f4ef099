// What --help says besides the options.

export const SUBCOMMANDS = {
  query: 'print each match of a path (the default)',
  flatten: 'turn nested data into flat keys',
  unflatten: 'turn flat keys into nested data',
  extract: 'make rows of named fields',
  check: 'compare with a table of expected values',
};

export const EXAMPLES = {
  query: `
Examples:
  curl -s https://example.com/users | stepwalk '[*].company.catchPhrase'
  stepwalk -r 'items[?@.done == false].title' data.json
  stepwalk --paths '..id' data.json
  stepwalk items --format table data.json`,

  flatten: `
Examples:
  stepwalk flatten --pretty data.json
  stepwalk flatten --format csv users.json > users.csv
  stepwalk flatten --separator _ --arrays dots --transform-key upper data.json`,

  unflatten: `
Examples:
  echo '{"a.b[0]": 1}' | stepwalk unflatten
  stepwalk unflatten --separator __ --arrays dots settings.json`,

  extract: `
Examples:
  stepwalk extract id=id city=address.city --format csv -- users.jsonl
  stepwalk extract --each 'items[*]' title=title 'first=tasks[0]' --format table -- data.json`,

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

Input is JSON, JSON Lines or concatenated JSON. No FILE, or -, is standard input.
A key with the name of a command is written with a dot: .check
Each command has its own help: stepwalk flatten --help

Exit status: 0 for a match or a passed check, 1 for no match or a failed check,
2 for a bad path, usage or input.`;
