// The RFC 9535 compliance suite as ordinary tests, for any `compile`.
import { describe, expect, test } from 'vitest';
import { sharedData } from './shared-data.js';
import { thrownBy } from './values.js';

const [VALID, INVALID] = [456, 247];

/** Stand-ins for absent cases, so that the summary counts each skipped one. */
const absent = (count, invalid_selector) =>
  Array.from({ length: count }, (_, at) => ({ name: `case ${at + 1}`, invalid_selector }));

export function complianceTests(compile) {
  const suite = sharedData('cts.json');
  const cases = suite?.tests ?? [...absent(VALID, false), ...absent(INVALID, true)];
  const valid = cases.filter((each) => !each.invalid_selector);
  const invalid = cases.filter((each) => each.invalid_selector);

  function check(each, options) {
    const path = compile(each.selector, options);
    const values = path.query(each.document);
    const nodes = path.nodes(each.document);
    const paths = each.results_paths ?? [each.result_paths];
    const allowed = (each.results ?? [each.result]).map((result, at) => [result, paths[at]]);
    expect(allowed).toContainEqual([values, nodes.map((node) => node.path)]);
    expect(nodes.map((node) => node.value)).toEqual(values);
    expect([...path.iterate(each.document)]).toEqual(values);
    expect(path.get(each.document)).toBe(values[0]);
    expect(path.has(each.document)).toBe(values.length > 0);
  }

  describe.skipIf(!suite)('compliance suite', () => {
    test('has all its cases', () =>
      expect([valid.length, invalid.length]).toEqual([VALID, INVALID]));
    test.for(valid)('strict: $name', (each) => check(each, { strict: true }));
    test.for(valid)('default dialect: $name', (each) => check(each));
    test.for(invalid)('strict refuses: $name', (each) => {
      expect(thrownBy(() => compile(each.selector, { strict: true })).name).toBe('PathSyntaxError');
    });
  });
}
