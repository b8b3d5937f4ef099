// The formats that are JSON: a value on each line, one array, or a path before each value.
import { type JsonStyle, writeJson } from '../json/write.js';
import type { Printer, PrintOptions, Row } from './printer.js';
import type { Stream } from './stream.js';

function styleFor(stdout: Stream, { pretty }: PrintOptions): JsonStyle {
  return { pretty, terminal: stdout.terminal, paint: stdout.coloured ? stdout.paint : undefined };
}

export function jsonLines(stdout: Stream, options: PrintOptions): Printer {
  const style = styleFor(stdout, options);
  return {
    print(value) {
      if (options.raw && typeof value === 'string') stdout.writeText(value);
      else writeJson(value, stdout, style);
      stdout.write('\n');
    },
  };
}

export function jsonArray(stdout: Stream, options: PrintOptions): Printer {
  const style = styleFor(stdout, options);
  const [indent, lastBreak] = options.pretty ? ['\n  ', '\n'] : ['', ''];
  let isEmpty = true;
  return {
    print(value) {
      stdout.write(`${isEmpty ? '[' : ','}${indent}`);
      isEmpty = false;
      writeJson(value, stdout, style, 1);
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
    print(row) {
      stdout.writeText((row as Row).get('path') as string);
      stdout.write('\t');
      values.print((row as Row).get('value'));
    },
  };
}
