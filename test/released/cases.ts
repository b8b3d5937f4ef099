// Seeded random JSON, and paths that are made by walking it, so that most of them match.

const NAMES = ['a', 'b', 'c', 'id', 'userID', 'first_name'];
const AWKWARD_NAMES = [
  ...['', '0', '1', '404', '-1', '0:2', '$', '@', '$ref', '/a', 'a.b', 'a[0]', 'first name', '*'],
  // Not a lone backslash: once Node 24's JSON.parse has met that key, it misreads other escaped keys as it.
  ...["'", '"', 'z\\', '\n', 'é', '😀', '__proto__', 'constructor', 'length', '=1'],
];
const LEAVES = [
  ...[null, true, false, 0, 1, 2, 7, -1.5, 1e21],
  ...['', ' ', 'a', 'b', 'Ab', '12', '2024-01-31', 'a,"b"\n', '=1+1', '東京', '\x1b\u202e'],
];
const DAMAGE = [...'[]().,\'"?*@$!=&|:-\\ ~^', '..', '[?', '===', '.length', ' and ', '01'];

export const isContainer = (value) => typeof value === 'object' && value !== null;

const entriesOf = (value) => {
  if (Array.isArray(value)) return [...value.entries()];
  return isContainer(value) ? Object.entries(value) : [];
};

export class Cases {
  constructor(seed) {
    this.state = seed;
  }

  /** A whole number below `count`, from the mulberry32 generator. */
  below(count) {
    this.state = (this.state + 0x6d2b79f5) | 0;
    let bits = Math.imul(this.state ^ (this.state >>> 15), this.state | 1);
    bits ^= bits + Math.imul(bits ^ (bits >>> 7), bits | 61);
    return ((bits ^ (bits >>> 14)) >>> 0) % count;
  }

  oneIn(count) {
    return this.below(count) === 0;
  }

  pick(choices) {
    return choices[this.below(choices.length)];
  }

  /** One to `most` results of `make`. */
  several(most, make) {
    return Array.from({ length: 1 + this.below(most) }, make);
  }

  /** Each option is given one time in three. */
  options(choices) {
    const given = Object.entries(choices).filter(() => this.oneIn(3));
    return Object.fromEntries(given.map(([name, values]) => [name, this.pick(values)]));
  }

  name() {
    return this.pick(this.oneIn(4) ? AWKWARD_NAMES : NAMES);
  }

  value(depth = 2) {
    if (this.oneIn(15)) return this.pick([[], {}]);
    return depth === 0 || this.oneIn(4) ? this.pick(LEAVES) : this.container(depth);
  }

  container(depth = 4) {
    if (this.oneIn(2)) return this.several(4, () => this.value(depth - 1));
    return Object.fromEntries(this.several(4, () => [this.name(), this.value(depth - 1)]));
  }

  /** The keys of a walk down from `root`, and the value at its end. */
  walk(root, most = 1 + this.below(4)) {
    const keys = [];
    let value = root;
    while (keys.length < most && entriesOf(value).length > 0) {
      const [key, child] = this.pick(entriesOf(value));
      keys.push(key);
      value = child;
    }
    return { keys, value };
  }

  /** Now and then they lead to something that is not there. */
  keys(root) {
    const { keys } = this.walk(root);
    if (this.oneIn(6)) keys.splice(this.below(keys.length + 1), 1, this.pick([this.name(), 0, 5]));
    return keys;
  }

  step(key) {
    if (typeof key === 'number') return `[${key}]`;
    return /^\w+$/.test(key) && !this.oneIn(4) ? `.${key}` : `[${JSON.stringify(key)}]`;
  }

  spell(keys, start = '$') {
    return start + keys.map((key) => this.step(key)).join('');
  }

  plainPath(root) {
    return this.shortened(this.spell(this.keys(root)));
  }

  shortened(path) {
    return this.oneIn(2) ? path.replace(/^\$(?:\.(?=\w)|(?=\[|\.\.))/, '') : path;
  }

  /** A condition that `candidate` is likely to pass. */
  condition(candidate, root) {
    const { keys, value } = this.walk(candidate, this.below(3));
    const query = this.spell(keys, '@');
    const literal = JSON.stringify(isContainer(value) ? this.pick(LEAVES) : value);
    return this.pick([
      () => query,
      () => `${query} ${isContainer(value) ? '!=' : this.pick(['==', '<=', '>='])} ${literal}`,
      () => `${query} ${this.pick(['<', '>', '!='])} ${JSON.stringify(this.pick(LEAVES))}`,
      () => `${query} ${this.pick(['==', '!=', '!='])} ${this.spell(this.keys(root))}`,
      () => `${query} in [${literal}, 1]`,
      () => `!@.absent && ${this.condition(candidate, root)}`,
      () => `(${this.condition(candidate, root)}) || !(${this.condition(candidate, root)})`,
      () => `count(${query}.*) == ${entriesOf(value).length}`,
      () => `key(@) != ${JSON.stringify(this.name())}`,
      () => {
        if (typeof value !== 'string') return `length(${query}) != 1 || value(@..a) == 1`;
        return this.pick([`match(${query}, '.*')`, `search(${query}, 'a|1')`, `${query} =~ /A/i`]);
      },
    ])();
  }

  /** A segment that is likely to select `child`, which is under `key` in `parent`. */
  segment(parent, key, child, root) {
    const isIndex = typeof key === 'number';
    return this.pick([
      () => this.step(key),
      () => (isIndex ? `[${key - parent.length}]` : this.step(key)),
      () => this.pick(['.*', '[*]', '..*']),
      () => (isIndex ? this.pick([`[${key}:]`, `[:${key + 1}]`, '[::-1]', '[::2]']) : '.*'),
      () => `[${JSON.stringify(key)}, ${this.pick(['0', '*', JSON.stringify(this.name())])}]`,
      () => `..[${JSON.stringify(key)}]`,
      () => `[?${this.condition(child, root)}]`,
      () => `..[?${this.condition(child, root)}]`,
    ])();
  }

  /** Any text that the language allows, and now and then some that it does not. */
  path(root) {
    if (this.oneIn(4)) return this.plainPath(root);
    let text = '$';
    let parent = root;
    for (const key of this.walk(root).keys) {
      text += this.segment(parent, key, parent[key], root);
      parent = parent[key];
    }
    return this.shortened(this.oneIn(10) ? text + this.pick(['^', '~', '.absent']) : text);
  }

  damaged(text) {
    const at = this.below(text.length + 1);
    return text.slice(0, at) + this.pick(['', ...DAMAGE]) + text.slice(at + this.below(2));
  }

  /** Not generated: a plain path to `null`, which `each` once made a row of. */
  rowsPath(root) {
    const { keys, value } = this.walk(root, this.below(3));
    const path = this.spell(keys);
    return value !== null && this.oneIn(2) ? path : path + this.pick(['[*]', '..*', '[?@]']);
  }
}
