// The two documents that the benchmarks read.
import { sharedData } from '../../test/support/shared-data.js';

export const placeholder = sharedData('jsonplaceholder.json');
export const catalog = sharedData('citm_catalog.json');

if (!placeholder || !catalog) {
  console.error('The benchmarks need both documents; see docs/benchmarks.md.');
  process.exit(1);
}
