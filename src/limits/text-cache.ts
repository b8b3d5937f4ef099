// A cache keyed by text, bounded in entries and in total text.

/**
 * When full it starts afresh. A hit is then one lookup with no bookkeeping, and a stream of one-off
 * texts costs each hot entry one recomputation per refill.
 */
export class TextCache<Value> {
  /** An object, not a Map: it is faster, and its keys never keep a larger string alive. */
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
