// A second sieve, which tries lines before the reader's own gets them.
import { COMMA_SIGN, ZERO } from '../core/characters.js';
import { FRAME, FRAMES, RECORDS_END } from '../core/layout.js';
import type { JsonSettings } from '../options.js';
import { listOf, Reach } from '../reach.js';
import { wantedOf } from '../reading.js';
import { Sieve } from '../sieve/sieve.js';
import { EMPTY_LINE, endsLine, writeAll } from './lines.js';

/** What valid lines hold. A `mixed` line has several documents, one of them a scalar, as `"GET /" 200` has. */
export type Content = 'containers' | 'scalars' | 'mixed';

let table: Int32Array | undefined;

/** Keeps each document's line and then `{}`, `[]`, or 0 for a scalar. */
function tableOfKinds(): Int32Array {
  const document = new Reach();
  // An edge to no child still has a container entered, which keeps its brackets.
  document.edges.push({ members: false, start: 0, end: 0, to: document });
  return wantedOf(listOf(document)).table;
}

/** Reads bytes such as `1,{},2,0,`, since parsing them for each record of a log would show in its time. */
function contentOf(kinds: Uint8Array): Content {
  let content: Content = 'scalars';
  let [lastLine, wasScalar] = [0, false];
  for (let at = 0; at < kinds.length; at += wasScalar ? 3 : 4) {
    let line = 0;
    while (kinds[at] !== COMMA_SIGN) line = line * 10 + (kinds[at++] as number) - ZERO;
    const isScalar = kinds[at + 1] === ZERO;
    if (line === lastLine && (isScalar || wasScalar)) return 'mixed';
    if (!isScalar) content = 'containers';
    lastLine = line;
    wasScalar = isScalar;
  }
  return content;
}

export class Trial {
  #sieve: Sieve;

  constructor(private readonly settings: JsonSettings) {
    this.#sieve = this.#newSieve();
  }

  get isInContainer(): boolean {
    return this.#sieve.register(FRAME) !== FRAMES;
  }

  /** Goes on with more lines. If they end all that was open, gives what was read since the last such end. */
  add(lines: Uint8Array): Content | 'open' | 'broken' {
    const sieve = this.#sieve;
    try {
      writeAll(sieve, lines);
      if (!endsLine(lines)) sieve.write(EMPTY_LINE);
    } catch {
      return 'broken';
    }
    // The sieve waits for the rest of what may be an escape or a character, but none has a line feed in it.
    if (sieve.unjudged.length > 0) return 'broken';
    if (this.isInContainer || sieve.syntax.isInComment) return 'open';
    const content = contentOf(sieve.keptUpTo(RECORDS_END));
    sieve.forget(0, sieve.register(RECORDS_END));
    return content;
  }

  /** What these lines hold, if they are valid on their own. */
  judge(lines: Uint8Array): Content | undefined {
    const outcome = this.add(lines);
    if (outcome !== 'open' && outcome !== 'broken') return outcome;
    this.restart();
    return undefined;
  }

  restart(): void {
    this.#sieve = this.#newSieve();
  }

  #newSieve(): Sieve {
    table ??= tableOfKinds();
    return new Sieve(table, this.settings);
  }
}
