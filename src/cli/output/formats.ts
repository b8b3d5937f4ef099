// Chooses the printer for a format, and prints the two that are JSON.
import { type JsonStyle, writeJson } from '../json/write.js';
import type { Row } from '../selector.js';
import { heldSheet, streamedSheet } from './delimited.js';
import type { Printer } from './printer.js';
import { stdout } from './stream.js';

export const FORMATS = ['jsonl', 'json', 'csv', 'tsv', 'table'] as const;

export interface OutputOptions {
  readonly format?: (typeof FORMATS)[number];
  readonly pretty?: boolean;
  readonly raw?: boolean;
}

export function isSheet({ format }: OutputOptions): boolean {
  return format === 'csv' || format === 'tsv' || format === 'table';
}

function styleFor({ pretty }: OutputOptions): JsonStyle {
  return { pretty, terminal: stdout.terminal, paint: stdout.coloured ? stdout.paint : undefined };
}

function jsonLines(options: OutputOptions): Printer {
  const style = styleFor(options);
  return {
    print(value) {
      if (options.raw && typeof value === 'string') stdout.writeText(value);
      else writeJson(value, stdout, style);
      stdout.write('\n');
    },
  };
}

function jsonArray(options: OutputOptions): Printer {
  const style = styleFor(options);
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
export function pathLines(options: OutputOptions): Printer {
  const values = jsonLines(options);
  return {
    print(row) {
      stdout.writeText((row as Row).get('path') as string);
      stdout.write('\t');
      values.print((row as Row).get('value'));
    },
  };
}

/** With `columns` known beforehand, CSV and TSV need not hold their rows. */
export async function printerFor(options: OutputOptions, columns?: string[]): Promise<Printer> {
  const { format = 'jsonl' } = options;
  if (format === 'jsonl') return jsonLines(options);
  if (format === 'json') return jsonArray(options);
  if (format === 'table') return (await import('./table.js')).table();
  return columns ? streamedSheet(format, columns) : heldSheet(format);
}
