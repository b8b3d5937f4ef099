// Parses the JavaScript in a filter with acorn. Nothing here, or anywhere, runs it.
import { type Expression, Parser, type TokenType, tokTypes } from 'acorn';
import { Refusal } from './refusal.js';

/** The part of acorn's tokenizer that its plugins build on, and that its types leave out. */
export interface Tokenizer {
  pos: number;
  getTokenFromCode(code: number): void;
  readWord1(): string;
  finishToken(type: TokenType, value: string): void;
}

/** Adds syntax to a parser. */
export type Plugin = (Base: typeof Parser) => typeof Parser;

/** A plugin that reads `@` and `@property` as names. */
function withAtNames(Base: typeof Parser): typeof Parser {
  return class extends (Base as unknown as new () => Tokenizer) {
    override getTokenFromCode(code: number): void {
      if (String.fromCharCode(code) !== '@') {
        super.getTokenFromCode(code);
        return;
      }
      this.pos++;
      this.finishToken(tokTypes.name, `@${this.readWord1()}`);
    }
  } as unknown as typeof Parser;
}

let parser: typeof Parser | undefined;

/** The expression that starts at an offset of the path. Its nodes have offsets in the path too. */
export function scriptAt(path: string, start: number, plugin?: Plugin): Expression {
  parser ??= Parser.extend(withAtNames);
  const reader = plugin ? parser.extend(plugin) : parser;
  try {
    return reader.parseExpressionAt(path, start, { ecmaVersion: 2022, preserveParens: true });
  } catch (error) {
    const { message, pos = start } = error as Error & { pos?: number };
    const end = path.length;
    if (error instanceof RangeError || /stack space/.test(message))
      throw new Refusal({ start, end }, 'The filter is nested too deeply', 'path-too-deep');
    const reason = `It is not valid JavaScript: ${message.replace(/ \(\d+:\d+\)$/, '').slice(0, 100)}`;
    throw new Refusal({ start: pos, end }, reason);
  }
}
