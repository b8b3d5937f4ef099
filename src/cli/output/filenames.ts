// For --with-filename: puts the name of its file before each result.
import { isJsonObject } from '../json/values.js';
import { terminalLine } from '../terminal-text.js';
import type { Printer, Row } from './printer.js';
import type { Stream } from './stream.js';

/** The name and a tab before each line. */
export function afterFilenames(stdout: Stream, lines: Printer): Printer {
  return {
    print(result, origin) {
      stdout.write(`${terminalLine(origin?.name ?? '')}\t`);
      lines.print(result, origin);
    },
  };
}

/** The name as a first column. In a sheet, an object's own keys are the others. */
export function withFileColumn(rows: Printer, isSheet: boolean): Printer {
  return {
    ...rows,
    layout: undefined,
    print(result, origin) {
      const isRow = result instanceof Map || (isSheet && isJsonObject(result));
      const cells =
        result instanceof Map ? result : Object.entries(isRow ? result : { value: result });
      const row: Row = new Map().set('file', origin?.name);
      for (const [key, cell] of cells) {
        let name = key;
        while (row.has(name)) name = `value.${name}`;
        row.set(name, cell);
      }
      rows.print(row);
    },
  };
}
