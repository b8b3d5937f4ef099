// The text of an expectation file, in whichever encoding a spreadsheet saved it.

import { MAX_EXPECTATION_BYTES } from '../../limits/command.js';
import { InputError, megabytes } from '../errors.js';
import { decode, EncodingFault } from '../input/decode.js';
import { nameOf, readsOf } from '../input/files.js';
import type { Invocation } from '../invocation.js';

function bytesOf(run: Invocation, file: string): Buffer {
  const reads: Buffer[] = [];
  let length = 0;
  for (const read of readsOf(run, file)) {
    reads.push(Buffer.from(read));
    length += read.length;
    if (length > MAX_EXPECTATION_BYTES)
      throw new InputError(
        `an expectation file may have ${megabytes(MAX_EXPECTATION_BYTES)}`,
        nameOf(file),
      );
  }
  return Buffer.concat(reads);
}

/** Text in a code page is hardly ever valid UTF-8, so a file that mostly is must be damaged UTF-8. */
function isMostlyUtf8(bytes: Buffer): boolean {
  const beyondAscii = bytes.toString().replace(/[\0-\x7f]+/g, '');
  return beyondAscii.replaceAll('\ufffd', '').length * 2 >= beyondAscii.length;
}

/** Every line ends in a line feed alone. */
export function readText(run: Invocation, file: string): { text: string; isWindows1252: boolean } {
  const bytes = bytesOf(run, file);
  let text = '';
  let isWindows1252 = false;
  try {
    for (const piece of decode([bytes])) text += piece;
  } catch (error) {
    if (!(error instanceof EncodingFault)) throw error;
    if (!error.maybeCodePage || isMostlyUtf8(bytes))
      throw new InputError(error.message, `${nameOf(file)}:${text.split(/\r\n?|\n/).length}`);
    // Without `stream`, some versions of Node read this as Latin-1 and lose € and curly quotes.
    text = new TextDecoder('windows-1252').decode(bytes, { stream: true });
    isWindows1252 = true;
  }
  // biome-ignore lint/suspicious/noControlCharactersInRegex: DOS editors end a file with Ctrl-Z
  const unmarked = text.replace(/^\ufeff+|\x1a$/gm, '');
  return { text: unmarked.replace(/\r+\n|\r/g, '\n'), isWindows1252 };
}
