// Writes a value as JSON piece by piece, so that neither its depth nor its size is a limit.

import { isNotFinite, isNumber, numberText } from '../../json/exact-numbers.js';
import { shortened } from '../../path/print.js';
import { InputError } from '../errors.js';
import { HeapMeter, heapLimitText } from '../heap.js';
import { terminalLine } from '../terminal-text.js';
import { isContainer, type JsonObject } from './values.js';

export type Role = 'key' | 'string' | 'number' | 'literal';

export interface Sink {
  write(text: string): void;
}

export interface JsonStyle {
  readonly pretty?: boolean | undefined;
  /** Also escape the control characters that JSON allows. */
  readonly terminal?: boolean;
  readonly paint?: ((role: Role, text: string) => string) | undefined;
  /** Hears of each NaN or Infinity. With it they are written as `null`, and without it as they are. */
  readonly onNotFinite?: (() => void) | undefined;
}

interface Open {
  readonly container: object;
  /** None for an array. */
  readonly keys: readonly string[] | undefined;
  readonly size: number;
  position: number;
}

const NEEDS_ESCAPE = /[^ !#-[\]-~]/;
const SLICE = 2 ** 16;

/** Passes on a long text in parts, none of which ends inside a character. */
export function inSlices(text: string, take: (slice: string) => void): void {
  for (let at = 0; at < text.length; ) {
    const end = at + SLICE + Number((text.codePointAt(at + SLICE - 1) ?? 0) > 0xffff);
    take(text.slice(at, end));
    at = end;
  }
}

function painted(text: string, role: Role, { paint }: JsonStyle): string {
  return paint ? paint(role, text) : text;
}

function quoted(text: string, style: JsonStyle): string {
  if (!NEEDS_ESCAPE.test(text)) return `"${text}"`;
  return style.terminal ? terminalLine(JSON.stringify(text)) : JSON.stringify(text);
}

function writeString(text: string, role: Role, sink: Sink, style: JsonStyle): void {
  const put = (part: string) => sink.write(painted(part, role, style));
  if (text.length <= SLICE) put(quoted(text, style));
  else {
    put('"');
    inSlices(text, (slice) => put(quoted(slice, style).slice(1, -1)));
    put('"');
  }
}

function writeLeaf(value: unknown, sink: Sink, style: JsonStyle): void {
  if (typeof value === 'string') writeString(value, 'string', sink, style);
  else if (style.onNotFinite && isNotFinite(value)) {
    style.onNotFinite();
    sink.write(painted('null', 'literal', style));
  } else if (isNumber(value)) sink.write(painted(numberText(value), 'number', style));
  else sink.write(painted(String(value ?? null), 'literal', style));
}

function opened(container: object): Open {
  if (Array.isArray(container))
    return { container, keys: undefined, size: container.length, position: 0 };
  const keys = container instanceof Map ? [...container.keys()] : Object.keys(container);
  return { container, keys, size: keys.length, position: 0 };
}

/** A Map is written as an object and `undefined` as `null`. `level` is the indentation to start at. */
export function writeJson(root: unknown, sink: Sink, style: JsonStyle, level = 0): void {
  if (!isContainer(root)) {
    writeLeaf(root, sink, style);
    return;
  }
  const stack = [opened(root)];
  for (let open = stack.at(-1); open; open = stack.at(-1)) {
    const { container, keys, size } = open;
    const position = open.position++;
    if (position === 0) sink.write(keys ? '{' : '[');
    if (position === size) stack.pop();
    else if (position > 0) sink.write(',');
    if (style.pretty && size > 0) sink.write(`\n${'  '.repeat(level + stack.length)}`);
    if (position === size) {
      sink.write(keys ? '}' : ']');
      continue;
    }
    let child: unknown;
    if (keys) {
      const key = keys[position] as string;
      writeString(key, 'key', sink, style);
      sink.write(style.pretty ? ': ' : ':');
      child = container instanceof Map ? container.get(key) : (container as JsonObject)[key];
    } else child = (container as unknown[])[position];
    if (isContainer(child)) stack.push(opened(child));
    else writeLeaf(child, sink, style);
  }
}

/** A value as one compact string. */
export function jsonText(value: unknown, style: JsonStyle = {}): string {
  const heap = new HeapMeter();
  const blocks: string[] = [];
  let pieces: string[] = [];
  let length = 0;
  const write = (text: string) => {
    length += text.length;
    // Joining the pieces at the end makes a second copy.
    if (!heap.canGrowBy(2 * text.length, 2 * length))
      throw new InputError(`a value is too large to hold as text within ${heapLimitText()}`);
    if (pieces.push(text) < SLICE) return;
    blocks.push(pieces.join(''));
    pieces = [];
  };
  writeJson(value, { write }, style);
  return blocks.join('') + pieces.join('');
}

/** The start of a value's JSON, for a message. */
export function jsonExcerpt(value: unknown, most: number): string {
  let excerpt = '';
  const write = (text: string) => {
    if (excerpt.length <= most) excerpt += text;
  };
  writeJson(value, { write }, {});
  return shortened(excerpt, most);
}
