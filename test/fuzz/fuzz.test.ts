// Feeds each target seeded mutations of its samples: a thousand, or a million under `npm run fuzz`.
// A target's `run` throws on a wrong result. It may name the outcome, to show that each check is reached.
import { setImmediate } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { runs } from '../support/seed.js';
import { flatKeyReader } from './flat-key-reader.js';
import { jsonReader } from './json-reader.js';
import { jsonSieve } from './json-sieve.js';
import { pathParser } from './path-parser.js';
import { patternCompiler } from './pattern-compiler.js';

const INPUTS = runs(import.meta.env.MODE === 'fuzz' ? 1_000_000 : 1000);

function seededRandom(seed) {
  let state = seed;
  return () => {
    state = (state + 0x9e3779b9) | 0;
    const mixed = Math.imul(state ^ (state >>> 16), 0x21f0aaad);
    return (Math.imul(mixed ^ (mixed >>> 15), 0x735a2d97) >>> 0) / 2 ** 32;
  };
}

function mutated({ seeds, pieces }, random) {
  const below = (count) => Math.floor(random() * count);
  const pick = (list) => list[below(list.length)];
  let text = random() < 0.15 ? '' : pick(seeds);
  for (let changes = 1 + below(text ? 4 : 8); changes > 0; changes--) {
    const at = below(text.length + 1);
    const other = pick(seeds);
    const inserted = pick([
      pick(pieces),
      pick(pieces),
      '',
      other.slice(below(other.length)).slice(0, 12),
    ]);
    text =
      text.slice(0, at) +
      inserted.repeat(random() < 0.005 ? 200 : 1) +
      text.slice(at + pick([0, 0, 1, 3]));
  }
  return text;
}

test.for([pathParser, patternCompiler, flatKeyReader, jsonReader, jsonSieve])(
  'fuzzing $name',
  { timeout: 3_600_000 },
  async (target) => {
    const random = seededRandom(Number(process.env.SEED ?? 1));
    const faults = [];
    const seen = {};
    for (let input = 0; input < INPUTS && faults.length < 10; input++) {
      const text = mutated(target, random);
      try {
        const outcome = await target.run(text, random);
        seen[outcome] = (seen[outcome] ?? 0) + 1;
      } catch (error) {
        faults.push({ text, error: String(error) });
      }
      if (input % 5000 === 0) await setImmediate();
    }
    expect(faults).toEqual([]);
    for (const outcome of target.outcomes ?? [])
      expect(seen[outcome] ?? 0, outcome).toBeGreaterThanOrEqual(Math.floor(INPUTS / 200));
  },
);
