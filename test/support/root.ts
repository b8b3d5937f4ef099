// Finds the checkout by the package's own name, which also works from the compiled benchmarks.
import { createRequire } from 'node:module';
import { dirname } from 'node:path';

export const ROOT = dirname(createRequire(import.meta.url).resolve('stepwalk/package.json'));
