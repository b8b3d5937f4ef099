// The grammar's property tests and the fuzzer, with more cases than `npm test` has time for.
import { describe } from 'vitest';

process.env.RUNS ??= '10000';

describe('the ABNF', () => import('../grammar/abnf.test.js'));
describe('errors', () => import('../grammar/errors.test.js'));
describe('the scanner', () => import('../grammar/scanner.test.js'));
describe('the fuzzer', () => import('../fuzz/fuzz.test.js'));
