import { expect, test, vi } from 'vitest';
import { RESULT_SIZES } from '../../src/limits/limits.js';
import { ResultSizeGuard } from '../../src/limits/result-size.js';
import { thrownBy } from '../support/values.js';

test('the data is measured once, and only for a result past the size that is always allowed', () => {
  const { always } = RESULT_SIZES.values;
  const countValues = vi.fn(() => always + 2);
  const guard = new ResultSizeGuard('values', countValues);
  guard.hold(always);
  expect(countValues).not.toHaveBeenCalled();
  guard.hold(2);
  expect(thrownBy(() => guard.hold(1)).code).toBe('max-results');
  expect(countValues).toHaveBeenCalledOnce();
});
