// The heap's limit, from the sums that Node 20 to 26 report on machines of several sizes.
import { expect, test } from 'vitest';
import { oldGenerationSize } from '../../src/cli/heap-limit.js';

const MB = 2 ** 20;

test.for([
  ['', 16_384, [4144, 4288, 4192], 4096],
  ['', 8192, [2096, 2240, 2144], 2048],
  ['', 700, [362, 398, 374], 350],
  ['', 400, [259, 268], 256],
  ['--max-old-space-size=64', 8192, [112, 256, 160], 64],
  ['--max-old-space-size=512 "--max_old_space_size=64"', 8192, [112, 256, 160], 64],
  ['--max-old-space-size=0', 8192, [2096, 2240, 2144], 2048],
  ['--max-semi-space-size=100', 16_384, [4480], 4096],
  ['--max-semi-space-size=100 --max-old-space-size=64', 16_384, [448], 64],
  ['--max-old-space-size-percentage=2', 24_105, [530, 674, 578], 482],
  ['--max-heap-size=300 --max-semi-space-size=8', 16_384, [300], 276],
  ['--max-heap-size=120', 16_384, [120], 100],
])('%j with %i MB of memory', ([flags, memory, totals, limit]) => {
  for (const total of totals)
    expect(oldGenerationSize({ total: total * MB, memory: memory * MB, flags }) / MB).toBe(limit);
});
