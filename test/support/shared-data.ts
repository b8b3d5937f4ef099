// Outside data lives beside the project. Without it tests skip and say so, except in CI.
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from './root.js';

const folder = process.env.STEPWALK_DATA ?? join(ROOT, '../shared/data');

/** The parsed file, or `undefined` when it is absent. */
export function sharedData<Data = unknown>(name: string): Data | undefined {
  const file = join(folder, name);
  if (existsSync(file)) return JSON.parse(readFileSync(file, 'utf8'));
  if (process.env.CI) throw new Error(`${file} is missing; CI needs it`);
  process.stderr.write(`Skipping what needs ${name}: it is not in ${folder}\n`);
  return undefined;
}
