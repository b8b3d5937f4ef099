// A PathSyntaxError that has its advice and its fix both in the message and as data.
import { type Advice, PathSyntaxError } from './syntax-error.js';

export type Help = Pick<PathSyntaxError, 'advice' | 'fix'>;
type Facts = Pick<PathSyntaxError, 'code' | 'problem' | 'path' | 'offset'>;

export const onSyntax = (text: string): Advice => ({ kind: 'syntax', text });

export function advisedError(facts: Facts, { advice, fix }: Help): PathSyntaxError {
  const { code, problem, path, offset } = facts;
  const [above, below] = [[problem], [] as string[]];
  // How to give a name its value completes the sentence that says it has none.
  for (const { kind, text } of advice) (kind === 'values' ? above : below).push(text);
  if (fix !== undefined) below.push(`Write: ${fix}`);
  const error = new PathSyntaxError(code, above.join('; '), path, offset, below.join('\n'));
  return Object.assign(error, { problem, advice, fix });
}
