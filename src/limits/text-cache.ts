// A cache keyed by text, bounded in entries and in total text.

/**
 * When it is full, it drops everything. It therefore need not track which entries are in use, and a hit
 * is one lookup. The price is that an entry in use is computed again after each drop.
 */
export class TextCache<Value> {
  /**
   * An object, not a Map: it is faster, and a key cut from a long string does not keep that string
   * in memory.
   */
  entries: Record<string, Value | undefined> = Object.create(null);
  private count = 0;
  private characters = 0;

  constructor(
    private readonly maxCount: number,
    private readonly maxCharacters: number,
  ) {}

  add(text: string, value: Value): Value {
    this.characters += text.length;
    if (++this.count > this.maxCount || this.characters > this.maxCharacters) {
      this.entries = Object.create(null);
      this.count = 1;
      this.characters = text.length;
    }
    this.entries[text] = value;
    return value;
  }
}
