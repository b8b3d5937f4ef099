// Sends results through the library's pipeline on their way to a printer: distinct, then sort, then limit.
import type { Step } from '../../../grammar/steps.js';
import type { Cells } from '../../json/cells.js';
import { narrowToContenders } from '../../json/row-reads.js';
import { compareText, compareValues, sortable } from '../../model/order.js';
import { Feed } from '../../rows/feed.js';
import { Pipeline } from '../../rows/pipeline.js';
import type { Key } from '../../rows/reads.js';
import { holdingInHeap } from '../held-rows.js';
import type { Origin, Printer } from '../output/printer.js';
import type { CommandPath } from '../paths/command-path.js';
import { asksForOrder, type OrderOptions } from './flags.js';

/** A row of the pipeline. */
type Printed = [result: unknown, origin: Origin | undefined];

const TOO_MANY = 'add --limit, keep fewer with --where, or take fewer fields with extract';

export class OrderedPrinter implements Printer {
  readonly #feed: Feed;
  readonly #firstSortPath: CommandPath | undefined;
  /** The warnings for keys that have found nothing so far. */
  readonly #unmatched = new Set<string>();
  #results = 0;
  #lastWasArray = false;

  private constructor(
    private readonly printer: Printer,
    { sortBy = [], distinctBy, limit }: OrderOptions,
    pathOf: (text: string, flag: string) => CommandPath,
  ) {
    let pipeline = new Pipeline();
    if (distinctBy !== undefined) {
      const path = pathOf(distinctBy, '--distinct-by');
      const warning = `--distinct-by ${path} matched nothing, so all results counted as equal`;
      const key = this.#keyOf(path, warning, (value) => value !== null);
      pipeline = pipeline.followedBy({ kind: 'distinct', ...key });
    }
    for (const [at, { path: text, direction = 1 }] of sortBy.entries()) {
      const path = pathOf(text, '--sort-by');
      this.#firstSortPath ??= path;
      const warning = `--sort-by ${path} found no number, text or boolean to sort by`;
      const key = this.#keyOf(path, at === 0 ? warning : undefined, hasOrder);
      pipeline = pipeline.followedBy({ kind: 'order', keys: [{ ...key, direction, compareText }] });
    }
    pipeline = pipeline.followedBy({ kind: 'window', skip: 0, most: limit ?? Infinity });
    this.#feed = new Feed(pipeline, holdingInHeap('results', TOO_MANY), (row) =>
      printer.print(...(row as Printed)),
    );
  }

  /** `undefined` if no flag asks for it. `pathOf` reads the path that a flag was given. */
  static of(
    printer: Printer,
    options: OrderOptions,
    pathOf: (text: string, flag: string) => CommandPath,
  ): OrderedPrinter | undefined {
    return asksForOrder(options) ? new OrderedPrinter(printer, options, pathOf) : undefined;
  }

  get wantsMore(): boolean {
    return this.#feed.wantsMore;
  }

  /** Whether there was one result in all, and it is an array. Its elements were probably meant. */
  get sawOnlyAnArray(): boolean {
    return this.#results === 1 && this.#lastWasArray;
  }

  get warnings(): string[] {
    return this.#results > 1 ? [...this.#unmatched] : [];
  }

  print(result: unknown, origin?: Origin): void {
    if (!this.wantsMore) return;
    this.#results++;
    this.#lastWasArray = Array.isArray(result);
    this.#feed.add([result, origin] satisfies Printed);
  }

  /** After a fault, what a sort holds is left out: it would pass for the order of all the input. */
  finish(afterFault: boolean): void {
    try {
      if (!afterFault) this.#feed.end();
    } finally {
      this.printer.finish?.(afterFault);
    }
  }

  /**
   * Gives what takes out the rows of cells that cannot be printed, so that they are never parsed. `cellOf`
   * finds the cell that a plain path leads to from a result.
   */
  screenOf(cellOf: (steps: readonly Step[]) => number): ((cells: Cells) => void) | undefined {
    const { contenders } = this.#feed.pass;
    const steps = this.#firstSortPath?.plan.plain;
    if (!contenders || !steps) return undefined;
    const cell = cellOf(steps);
    return (cells) => narrowToContenders(cells, cell, contenders);
  }

  /** A missing value prints as `null`, so it counts as one. */
  #keyOf(
    path: CommandPath,
    warning: string | undefined,
    isUsable: (value: unknown) => boolean,
  ): Key {
    let isUnmatched = warning !== undefined;
    if (warning) this.#unmatched.add(warning);
    return {
      reads: [],
      valueIn: (row) => {
        const value = path.compiled.get((row as Printed)[0]) ?? null;
        if (isUnmatched && isUsable(value))
          isUnmatched = !this.#unmatched.delete(warning as string);
        return value;
      },
    };
  }
}

const hasOrder = (value: unknown) => compareValues(sortable(value), null, 1) < 0;
