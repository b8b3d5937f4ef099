// The records of `extract`: the documents, or the rows of --each in them, that pass --where.
import type { Location } from '../../engine/location.js';
import { type Reading, readingOfRecords } from '../../json/reading.js';
import { firstMatch, runAt } from '../../path/execute.js';
import { Parents } from '../../path/parents.js';
import { type Read, readClimbs } from '../../rows/reads.js';
import { InputError } from '../errors.js';
import type { Document } from '../input/document.js';
import type { CommandPath } from '../paths/command-path.js';
import { readPath } from '../paths/read-path.js';
import { Where } from '../paths/where.js';
import { whyMissing, whyNonePasses } from './no-match.js';
import type { Search, SearchOptions } from './search.js';

export interface RecordOptions extends SearchOptions {
  readonly each?: string;
  readonly keepEmpty?: boolean;
}

/** A record's value, and where a path climbs from it, its location. */
export type Placed = [value: unknown, location?: Location];

/** How many records are searched for the key that a column may have meant. */
const SAMPLED_RECORDS = 100;

function parentsOf(each: CommandPath | undefined): Parents | undefined {
  if (!each) throw new InputError('--keep-empty needs --each');
  if (each.plan.upward || each.plan.call)
    throw new InputError('--keep-empty needs a path for --each without ^, ~ or a function');
  return Parents.of(each.plan, 'one-row');
}

export class Records {
  readonly each: CommandPath | undefined;
  /** What the search needs to know of them. */
  readonly source: Reading & Pick<Search, 'where'>;
  /** Whether the records are just the documents, which the reader may then give as cells. */
  readonly areDocuments: boolean;
  readonly #rowCondition: Where | undefined;
  readonly #parents: Parents | undefined;
  readonly #climbs: boolean;

  /** `reads` is what is read of each record. */
  constructor(
    options: RecordOptions,
    private readonly reads: readonly Read[],
  ) {
    const each = options.each === undefined ? undefined : readPath(options.each, options);
    const where = Where.of(options, each !== undefined);
    this.each = each;
    this.areDocuments = !each && !options.slurp;
    this.#rowCondition = each && where;
    this.#parents = options.keepEmpty ? parentsOf(each) : undefined;
    this.#climbs = where?.climbs || reads.some(readClimbs);
    const scope = { where, slurp: options.slurp };
    this.source = {
      ...readingOfRecords(reads, each?.plan, scope, this.#parents),
      where: each ? undefined : where,
    };
  }

  *passingIn(document: Document): Iterable<Placed> {
    for (const record of this.#allIn(document))
      if (this.#rowCondition?.passes(...record) !== false) yield record;
  }

  /** The first records, whether they pass or not. */
  sample(documents: readonly Document[]): unknown[] {
    const records: unknown[] = [];
    for (const document of documents)
      for (const [record] of this.#allIn(document))
        if (records.push(record) === SAMPLED_RECORDS) return records;
    return records;
  }

  /** Why --each gave no rows. */
  whyNone(documents: readonly Document[], each: CommandPath): string {
    const records = this.sample(documents);
    if (this.#rowCondition && records.length > 0)
      return whyNonePasses(records, this.#rowCondition, each);
    return whyMissing(
      documents.map(({ value }) => value),
      each,
    );
  }

  *#allIn(document: Document): Iterable<Placed> {
    const path = this.each?.on(document);
    if (!path) yield [document.value];
    else if (this.#parents)
      for (const row of this.#keepingEmpty(this.#parents, path, document)) yield [row.value, row];
    else if (this.#climbs) for (const row of path.locatedRows(document)) yield [row.value, row];
    else for (const row of path.rows(document.value)) yield [row];
  }

  /** In a part of a large document, `path` leads to the parents. */
  *#keepingEmpty(parents: Parents, path: CommandPath, document: Document): Iterable<Location> {
    if (document.part) {
      for (const parent of path.locatedRows(document)) yield* parents.rowsOf(parent);
      return;
    }
    let isEmpty = true;
    for (const row of parents.rowsIn(document.value)) {
      isEmpty = false;
      yield row;
    }
    if (!isEmpty) return;
    // A document is a parent too, if something of it would otherwise be lost.
    const row = parents.emptyRowIn(document.value);
    const findsAny = (read: Read) =>
      'plan' in read &&
      read.plan.climbs &&
      firstMatch(read.plan, undefined, runAt(row)) !== undefined;
    if (this.reads.some(findsAny)) yield row;
  }
}
