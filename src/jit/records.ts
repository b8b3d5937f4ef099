// Code for the object that an extractor builds: its plain reads one after another, and one literal.
import type { RecordLayout } from '../path/acceleration.js';
import { childCode } from './expressions.js';
import { HEAVIEST, withSource } from './source.js';

export function recordCode<Context>({ readsFrom, names, parts }: RecordLayout<Context>) {
  if (readsFrom.length + names.length > 2 * HEAVIEST) return undefined;
  return withSource((source) => {
    const reads = readsFrom.flatMap((list, from) =>
      list.map(
        ({ step, slot }) => `const slot${slot} = ${childCode(`slot${from}`, step, source)};`,
      ),
    );
    const needsList = parts.some((part) => typeof part !== 'number');
    const members = parts.map((part, at) => {
      const value =
        typeof part === 'number' ? `slot${part}` : `${source.constant(part)}(slots, context)`;
      return `[${source.constant(names[at])}]: ${value}`;
    });
    return source.evaluate<(data: unknown, context: Context) => unknown>(`(slot0, context) => {
      ${reads.join('\n')}
      ${needsList ? `const slots = [${readsFrom.map((_, slot) => `slot${slot}`)}];` : ''}
      return { ${members} };
    }`);
  });
}
