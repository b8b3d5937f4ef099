// JSON Lines of records, as logs and exports have them, with paths and conditions that fit them.
// Most of the text is minified. The rest is spelled in ways that `JSON.stringify` would not choose.

const WORDS = ['info', 'error', 'disk full', '', '12', '-1.5', '=1+1', '@a', 'é', '東京', '😀'];
const AWKWARD_WORDS = [
  'a,b',
  'a;b',
  'say "hi"',
  'a\tb',
  'a\nb\r',
  'C:\\x',
  'a/b',
  '\x1b\u202e\x7f',
];
const NUMBERS = ['0', '1', '2', '7', '42', '-3', '200', '1.5', '0.1', '-0.25', '1700000000000'];
const RESPELLED_NUMBERS = ['1.0', '1.50', '1e2', '1E+2', '-0', '0.0', '2.5e-7', '0.0000001'];
const LONG_NUMBERS = [
  ...['9007199254740993', '100000000000000000000000', '1e21', '1e999', '1e-999'],
  ...['0.10000000000000000001', '0.30000000000000004', '123456789.123456789'],
];
const DIGIT_KEYS = ['7', '0', '404', '08', '-1', '4294967295'];
const OTHER_KEYS = ['é', 'a b', '__proto__', 'x"y'];

/** Paths to leaves. The numbers under `n` and `items[*].n` all fit a double, so they can be summed. */
export const LEAF_PATHS = ['id', 'level', 'msg', 'n', 'ok', 'user.name', 'user.geo.lat', 'tags[0]'];
const OTHER_PATHS = [
  ...['$', '.', 'user', 'user.geo', 'tags', 'items', 'items[0]', 'tags[-1]', 'items[1].n'],
  ...['user.7', "['404']", 'absent', 'msg.absent', '.level', "$['user']['name']"],
];
const QUERIES = [
  ...['tags[*]', 'tags[]', 'items[*].n', 'items[?@.n > 1].sku', 'user.*', '..name'],
  ...["['id','msg']", 'tags[1:]', 'length(tags)', 'count(items[*])', 'sum(items[*].n)'],
];
const CONDITIONS = [
  ...["@.level == 'error'", "@.level != 'info'", '@.n > 1', '@.n <= 100', '@.n == 1', '@.id >= 7'],
  ...['@.ok', '!@.user', '@.ok == true', '@.ok != null', "@.user.name == 'é'", "@.msg < 'e'"],
  ...["@.level in ['error', 'warn']", '@.msg =~ /i/', '@.items[?@.n > 1]', 'length(@.tags) > 1'],
  ...['@.id != 9007199254740993', '@.n < @.id', "@.tags[0] != 'a/b'"],
];

export const recordPath = (cases) =>
  cases.pick(cases.pick([LEAF_PATHS, LEAF_PATHS, OTHER_PATHS, OTHER_PATHS, QUERIES]));

export function recordCondition(cases) {
  const one = () => cases.pick(CONDITIONS);
  return cases.oneIn(4) ? `${one()} ${cases.pick(['&&', '||'])} ${one()}` : one();
}

const escaped = (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;

export class Records {
  constructor(cases, { repeatsKeys = true } = {}) {
    this.cases = cases;
    this.repeatsKeys = repeatsKeys;
    this.rarity = cases.pick([6, 25, 25, 200, 1e9]);
  }

  isUnusual() {
    return this.cases.oneIn(this.rarity);
  }

  blank() {
    return this.isUnusual() ? this.cases.pick([' ', '  ', '\t']) : '';
  }

  string(text) {
    if (!this.isUnusual()) return JSON.stringify(text);
    const respelled = (unit) => (unit === '/' ? '\\/' : escaped(unit));
    return JSON.stringify(text).replace(/(?<!\\)[aeil/\x80-\uffff]/g, respelled);
  }

  word() {
    return this.string(this.cases.pick(this.isUnusual() ? AWKWARD_WORDS : WORDS));
  }

  smallNumber() {
    return this.cases.pick(this.isUnusual() ? RESPELLED_NUMBERS : NUMBERS);
  }

  number() {
    return this.isUnusual() ? this.cases.pick(LONG_NUMBERS) : this.smallNumber();
  }

  list(most, make) {
    const elements = this.cases.several(most + 1, () => this.blank() + make()).slice(1);
    return `[${elements.join()}${this.blank()}]`;
  }

  /** `members` holds a function for each name, which spells a value. The first is always there. */
  object(members) {
    const { cases } = this;
    const entries = Object.entries(members).filter((_, at) => at === 0 || !cases.oneIn(10));
    const insert = (entry) => entries.splice(cases.below(entries.length + 1), 0, entry);
    const otherType = () => cases.pick(['null', '{}', '[]', '"x"', 'true']);
    if (this.isUnusual()) insert([cases.pick(DIGIT_KEYS), () => this.number()]);
    if (this.isUnusual()) insert([cases.pick(OTHER_KEYS), otherType]);
    if (this.isUnusual()) entries.reverse();
    if (this.repeatsKeys && this.isUnusual()) {
      const [name, make] = cases.pick(entries);
      insert([name, cases.oneIn(2) ? make : otherType]);
    }
    const spelled = ([name, make]) =>
      [this.string(name), ':', make()].map((part) => this.blank() + part).join('');
    return `{${entries.map(spelled).join()}${this.blank()}}`;
  }

  record() {
    const { cases } = this;
    const [word, n] = [() => this.word(), () => this.smallNumber()];
    return this.object({
      id: () => this.number(),
      level: () => this.string(cases.pick(['info', 'error', 'error', 'warn'])),
      msg: word,
      n,
      ok: () => cases.pick(['true', 'false', 'null']),
      user: () => this.object({ name: word, geo: () => this.object({ lat: () => this.number() }) }),
      tags: () => this.list(3, word),
      items: () => this.list(2, () => this.object({ sku: word, n })),
    });
  }

  /** Now and then there are enough of them to fill several of the reader's windows. */
  records() {
    const some = this.cases.several(12, () => this.record());
    if (!this.cases.oneIn(25)) return some;
    return Array.from({ length: 1500 }, () => this.cases.pick(some));
  }

  lines(records = this.records()) {
    const end = this.cases.pick(['\n', '\n', '\n', '\r\n']);
    const text = records.map((record) => record + this.blank() + (this.isUnusual() ? end : ''));
    return text.join(end) + (this.cases.oneIn(6) ? '' : end);
  }

  /** Lines of which one is not JSON: a line of text, or a record that was cut short. */
  damagedLines() {
    const records = this.records();
    const cut = this.record().replace(/(?<=[,{]\s*"[^"]*"\s*:).*/, this.cases.pick(['"ab', 'tr']));
    const line = this.cases.pick([cut, 'Error: no route', '{"id":1,,}']);
    return this.lines(records.toSpliced(1 + this.cases.below(records.length), 0, line));
  }
}
