// stepwalk.abnf as data, and a recogniser for it that shares no code with the parser.
import { readFileSync } from 'node:fs';

const LINES = readFileSync('grammar/stepwalk.abnf', 'utf8').split('\n');
const TOKEN = /;.*|(?:%s)?"[^"]*"|%x[\dA-F-]+|\d*\*|\d+|[a-z][a-z-]*|[/()[\]=]/gi;

function parseChoice(tokens) {
  const choices = [[]];
  while (tokens.length > 0 && !')]'.includes(tokens[0])) {
    if (tokens[0] === '/') choices.push(tokens.shift() && []);
    else choices.at(-1).push(parseElement(tokens));
  }
  tokens.shift();
  return { choices };
}

function parseElement(tokens) {
  const token = tokens.shift();
  if (token === '(') return parseChoice(tokens);
  if (token === '[') return { min: 0, max: 1, part: parseChoice(tokens) };
  if (/^[\d*]/.test(token)) {
    const min = Number.parseInt(token, 10) || 0;
    return { min, max: token.endsWith('*') ? Infinity : min, part: parseElement(tokens) };
  }
  if (token.endsWith('"')) return { text: token.split('"')[1], anyCase: token[0] === '"' };
  if (token[0] !== '%') return { rule: token };
  const [low, high = low] = token.match(/[\dA-F]+/g).map((hex) => Number.parseInt(hex, 16));
  return { low, high };
}

function rulesOf(lines) {
  const rules = {};
  let current: string[];
  for (const line of lines) {
    const tokens = (line.match(TOKEN) ?? []).filter((token) => token[0] !== ';');
    if (tokens[1] === '=') {
      current = [];
      rules[tokens.splice(0, 2)[0]] = current;
    }
    current?.push(...tokens);
  }
  return Object.fromEntries(Object.entries(rules).map(([name, all]) => [name, parseChoice(all)]));
}

/** The grammar, with some rules replaced. */
export const grammarWith = (...lines) => rulesOf([...LINES, ...lines]);

export const FULL = grammarWith();

export const STRICT = rulesOf([
  ...LINES.filter((line) => !line.includes('[+]')),
  'path = start *(blanks step)',
  'filtered = "$[" filter "]"',
]);

/** What the notes at the end of the file rule out, as the parser words it. */
export const NOTES =
  /JSON Pointer|index within|negative index or a slice|needs quotes|text before '=~'|smaller count|low to high|lone surrogates|a query, but found a single value/;

/** The last note: the grammar may take this `^` for a member of a class, but it is its negation. */
export const AMBIGUOUS_CLASS = /\[\^[-\]]/;

/** Whether a rule derives the whole text. It follows every reading at once, as sets of offsets. */
export function derives(rules, rule, text) {
  const characters = [...text];
  const known = new Map();
  const after = (part, starts) => [...new Set(starts.flatMap((start) => ends(part, start)))];

  function ruleEnds(name, start) {
    const key = `${name} ${start}`;
    if (!known.has(key)) {
      const all = ends(rules[name], start);
      // Note 3: a bare name takes every character that it can.
      known.set(key, name === 'bare-name' && all.length > 0 ? [Math.max(...all)] : all);
    }
    return known.get(key);
  }

  function repeatEnds({ min, max, part }, start) {
    const all = new Set(min === 0 ? [start] : []);
    for (let count = 1, last = [start]; count <= max && last.length > 0; count++) {
      last = after(part, last).filter((end) => !all.has(end));
      if (count >= min) for (const end of last) all.add(end);
    }
    return [...all];
  }

  function sequenceEnds(parts, start) {
    let reached = ends(parts[0], start);
    for (let at = 1; at < parts.length && reached.length > 0; at++)
      reached = after(parts[at], reached);
    return reached;
  }

  function ends(part, start) {
    if (part.rule) return ruleEnds(part.rule, start);
    if (part.part) return repeatEnds(part, start);
    if (part.choices) {
      const all = [];
      for (const parts of part.choices) all.push(...sequenceEnds(parts, start));
      return all;
    }
    if (part.text) {
      const found = characters.slice(start, start + part.text.length).join('');
      const same = found === part.text || (part.anyCase && found === part.text.toUpperCase());
      return same ? [start + part.text.length] : [];
    }
    const code = characters[start]?.codePointAt(0);
    return code >= part.low && code <= part.high ? [start + 1] : [];
  }

  return ruleEnds(rule, 0).includes(characters.length);
}
