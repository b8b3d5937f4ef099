// A long array in blocks, so that inserting or removing an element moves one block and not all the rest.
// Without it, a patch that works at the front of an array takes quadratic time; bench/edit.ts measures it.

/** The length of a new block. One that grows to twice this is split. */
export const BLOCK_LENGTH = 1024;

export class BlockList {
  length: number;
  private readonly blocks: unknown[][] = [];
  /** The block that `seek` found last: its number, and the index of its first element. */
  private current = 0;
  private start = 0;

  /** The array is out of date from now on, until `writeBack`. */
  constructor(private readonly array: unknown[]) {
    this.length = array.length;
    for (let start = 0; start <= array.length; start += BLOCK_LENGTH)
      this.blocks.push(array.slice(start, start + BLOCK_LENGTH));
  }

  get(index: number): unknown {
    return this.seek(index)[index - this.start];
  }

  set(index: number, value: unknown): void {
    this.seek(index)[index - this.start] = value;
  }

  insert(index: number, value: unknown): void {
    const block = this.seek(index);
    block.splice(index - this.start, 0, value);
    this.length++;
    if (block.length >= 2 * BLOCK_LENGTH)
      this.blocks.splice(this.current + 1, 0, block.splice(BLOCK_LENGTH));
  }

  remove(index: number): void {
    const block = this.seek(index);
    block.splice(index - this.start, 1);
    this.length--;
    if (block.length === 0 && this.current < this.blocks.length - 1)
      this.blocks.splice(this.current, 1);
  }

  writeBack(): void {
    let index = 0;
    for (const block of this.blocks) for (const element of block) this.array[index++] = element;
    this.array.length = index;
  }

  /** The block that holds an index, or the last block for an index past the end. */
  private seek(index: number): unknown[] {
    const { blocks } = this;
    let { current, start } = this;
    while (index < start) start -= (blocks[--current] as unknown[]).length;
    while (current < blocks.length - 1 && index >= start + (blocks[current] as unknown[]).length)
      start += (blocks[current++] as unknown[]).length;
    this.current = current;
    this.start = start;
    return blocks[current] as unknown[];
  }
}
