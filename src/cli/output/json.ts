// The formats that are JSON: a value on each line, one array, or a path before each value.

import { isContainer } from '../json/values.js';
import { type JsonStyle, writeJson } from '../json/write.js';
import type { CellLayout, Origin, Printer, PrintOptions, Row } from './printer.js';
import type { Stream } from './stream.js';

/** Some elements of an array that is printed as one value while it streams. */
export class ArrayPiece {
  constructor(
    readonly elements: Iterable<unknown>,
    readonly isLast: boolean,
  ) {}
}

function styleFor(stdout: Stream, { pretty }: PrintOptions): JsonStyle {
  const { terminal, coloured, paint, onNotFinite } = stdout;
  return { pretty, terminal, paint: coloured ? paint : undefined, onNotFinite };
}

/** `JSON.stringify` is several times faster than `writeJson`; bench/command.ts measures it. */
function writeFast(
  value: unknown,
  stdout: Stream,
  style: JsonStyle,
  level: number,
  origin?: Origin,
) {
  const isPlain = !(style.terminal || style.paint || (style.pretty && level > 0));
  let text: string | undefined;
  try {
    if (isPlain && origin?.isOrdinary && isContainer(value) && !(value instanceof Map))
      text = JSON.stringify(value, null, style.pretty ? 2 : 0);
  } catch {
    // It is too deep for the call stack.
  }
  if (text === undefined) writeJson(value, stdout, style, level);
  else stdout.write(text);
}

function lineLayout(
  stdout: Stream,
  { pretty, raw, columns }: PrintOptions,
): CellLayout | undefined {
  if (pretty || stdout.terminal || stdout.coloured) return undefined;
  if (!columns) return { before: [''], after: '\n', isRaw: raw };
  const before = columns.map((name, at) => `${at === 0 ? '{' : ','}${JSON.stringify(name)}:`);
  return { before, after: '}\n' };
}

export function jsonLines(stdout: Stream, options: PrintOptions): Printer {
  const style = styleFor(stdout, options);
  let array: Printer | undefined;
  return {
    layout: lineLayout(stdout, options),
    print(value, origin) {
      if (value instanceof ArrayPiece) {
        array ??= jsonArray(stdout, options);
        for (const element of value.elements) array.print(element, origin);
        if (!value.isLast) return;
        array.finish?.(false);
        array = undefined;
        return;
      }
      if (options.raw && typeof value === 'string') stdout.writeText(value);
      else writeFast(value, stdout, style, 0, origin);
      stdout.write('\n');
    },
  };
}

export function jsonArray(stdout: Stream, options: PrintOptions): Printer {
  const style = styleFor(stdout, options);
  const [indent, lastBreak] = options.pretty ? ['\n  ', '\n'] : ['', ''];
  let isEmpty = true;
  return {
    print(value, origin) {
      stdout.write(`${isEmpty ? '[' : ','}${indent}`);
      isEmpty = false;
      writeFast(value, stdout, style, 1, origin);
    },
    finish(afterFault) {
      if (!isEmpty) stdout.write(`${lastBreak}]\n`);
      else if (!afterFault) stdout.write('[]\n');
    },
  };
}

/** Lines of a path, a tab and a value. */
export function pathLines(stdout: Stream, options: PrintOptions): Printer {
  const values = jsonLines(stdout, options);
  return {
    print(row, origin) {
      stdout.writeText((row as Row).get('path') as string);
      stdout.write('\t');
      values.print((row as Row).get('value'), origin);
    },
  };
}
