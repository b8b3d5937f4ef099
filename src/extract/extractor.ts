// `extractor` and `extract`: many fields in one pass.

import { type Location, rootLocation } from '../engine/location.js';
import type { Run } from '../engine/run.js';
import { fieldWalks, VENDOR, type Verdict } from '../read/judge.js';
import type { CompletingEach } from '../types/completion.js';
import { Context, readerOf } from './builders.js';
import { firstRequired, specs } from './entries.js';
import { extractDirectly } from './extract-directly.js';
import { Mapped } from './spec.js';
import type { Extracted, Extractor, Spec } from './types.js';
import { explained, Unmet } from './unmet.js';

/**
 * An extractor that can count its visits in a run that it shares with other work. If a required field
 * fails, the error's paths start where that run says the row is. A caller that has built only a part of
 * the data passes `readAgain`, which is then asked for the whole row, or for some rows that include it.
 */
export function sharingExtractor(
  spec: unknown,
): (data: unknown, shared?: Run, readAgain?: () => Iterable<Location>) => unknown {
  const read = readerOf(spec, []);
  return (data, shared, readAgain) => {
    const context = new Context(data, shared);
    try {
      return read(data, context);
    } catch (thrown) {
      throw explained(thrown, spec, rowsToExplain(data, shared, readAgain), context.listed);
    }
  };
}

function* rowsToExplain(data: unknown, shared?: Run, readAgain?: () => Iterable<Location>) {
  yield* readAgain?.() ?? [];
  yield shared?.locationOfRow(data) ?? rootLocation(data);
}

function extractorOf(spec: unknown): unknown {
  const read = readerOf(spec, []);

  function take(data: unknown): unknown {
    const context = new Context(data, undefined);
    try {
      return read(data, context);
    } catch (thrown) {
      throw explained(thrown, spec, [rootLocation(data)], context.listed);
    }
  }

  function validate(data: unknown): Verdict {
    const context = new Context(data, undefined);
    try {
      return { value: read(data, context) };
    } catch (thrown) {
      // What a `map` throws is a fault of the program, even if it is a MissingValueError.
      if (!(thrown instanceof Unmet)) throw thrown;
      const { failures } = thrown.errorFor(spec, [rootLocation(data)], context.listed);
      return { issues: failures.map(({ message, keys }) => ({ message, path: keys })) };
    }
  }

  specs.set(take, spec);
  fieldWalks.set(take, (row) => firstRequired(spec)?.refusalsIn(spec, row) ?? []);
  return Object.assign(take, {
    map: (convert: unknown) => extractorOf(new Mapped(spec, convert)),
    '~standard': { version: 1, vendor: VENDOR, validate },
  });
}

/**
 * A function that takes a spec's fields from any data. A missing field spoils no other, and steps
 * that several paths share are walked once.
 *
 * @example const toCard = extractor({ name: 'name', lat: field('address.geo.lat', as.numeric, 0) });
 */
export function extractor<S extends Spec>(spec: S): Extractor<Extracted<S>> {
  return extractorOf(spec) as Extractor<Extracted<S>>;
}

/** A spec's fields from the data. For many values, make an `extractor` once. */
export function extract<Data, const S extends Spec>(
  data: Data,
  spec: CompletingEach<Data, S, Spec>,
): Extracted<S, Data> {
  try {
    return (extractDirectly(data, spec) ?? sharingExtractor(spec)(data)) as Extracted<S, Data>;
  } catch (thrown) {
    throw explained(thrown, spec, [rootLocation(data)]);
  }
}
