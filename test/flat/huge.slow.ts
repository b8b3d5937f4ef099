import fc from 'fast-check';
import { test } from 'vitest';
import { awkwardJson } from '../support/values.js';
import { expectToComeBack } from './round-trip.js';

test('thousands of documents in one come back, with any separator', () => {
  expectToComeBack(fc.sample(awkwardJson, 3000));
});
