// Text is scanned where it can be, parsed where it must be, and neither twice.
import { compile, from, get, path } from 'stepwalk';
import * as lite from 'stepwalk/lite';
import { expect, test } from 'vitest';
import * as parser from '../../grammar/parse.js';
import * as scanner from '../../grammar/scanner.js';
import { countCalls } from '../support/calls.js';

const twice = (run) => () => [run(), run()];

test.for([
  ['scanned.name', 0],
  ["$.scanned[-1]['a b'].0", 0],
  ['scanned[*]..a[1:-1:2].*', 0],
  ['parsed[?@]', 1],
])('%s, read twice, is parsed %i times', ([text, times]) => {
  expect(
    countCalls(
      parser,
      'parse',
      twice(() => get({}, text)),
    ),
  ).toBe(times);
});

test.for([
  ['stepwalk', get],
  ['stepwalk/lite', lite.get],
])('%s scans a path once', ([, read]) => {
  expect(
    countCalls(
      scanner,
      'scan',
      twice(() => read({}, 'scanned.only.once')),
    ),
  ).toBe(1);
});

test.for([
  ['a path template', (id) => path`[?@.id == ${id}]`],
  ['a path with named values', (id) => compile('[?@.named == $id]', { values: { id } })],
  ['a condition template', (id) => from([]).where`@.id == ${id}`],
  ["a condition's text", () => from([]).where('@.parsedOnce')],
])('%s is parsed once', ([, use]) => {
  expect(countCalls(parser, 'parse', () => [use(1), use(2)])).toBe(1);
});
