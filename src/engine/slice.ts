// The slice selector (RFC 9535, section 2.3.4): which elements of an array it selects.
import type { Slice } from '../../grammar/steps.js';

function clamp(bound: number, length: number, stride: number): number {
  const index = bound < 0 ? bound + length : bound;
  return stride > 0
    ? Math.min(Math.max(index, 0), length)
    : Math.min(Math.max(index, -1), length - 1);
}

export function sliceStart({ start, stride }: Slice, length: number): number {
  return clamp(start ?? (stride > 0 ? 0 : length), length, stride);
}

export function sliceCount(slice: Slice, length: number): number {
  const { end, stride } = slice;
  if (stride === 0) return 0;
  const stop = clamp(end ?? (stride > 0 ? length : -length - 1), length, stride);
  return Math.max(0, Math.ceil((stop - sliceStart(slice, length)) / stride));
}
