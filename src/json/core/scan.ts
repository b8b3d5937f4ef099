// The sieve's main loop. It checks every byte against JSON's grammar, and tells keep.ts about the
// children of the containers that a path enters. Everything else goes by without a call.
//
// It handles only what is common and correct. At anything else it saves its state and returns the
// position: the end of the window, a fault, a comment, a word that the window's end may have cut.
// sieve/syntax.ts deals with that and calls it again.
//
// The files of this folder are compiled twice, to JavaScript and by AssemblyScript to WebAssembly. So
// they use only integers, and no objects or closures. bench/json.ts measures both.

import { readRow } from './cells.js';
import {
  CLOSE_OBJECT,
  COLON_SIGN,
  COMMA_SIGN,
  FOLD,
  OPEN_OBJECT,
  QUOTE,
  TO_CLOSER,
} from './characters.js';
import {
  beginKey,
  beginValue,
  countElement,
  endContainer,
  endKey,
  endValue,
  mayKeepValue,
  rulesOut,
} from './keep.js';
import {
  CELL_FRAME,
  CHILD,
  CLOSER,
  COLON,
  COMMA,
  DECODED_KEY,
  ENTERED,
  EXPECTING,
  FIRST_KEY,
  FIRST_VALUE,
  FRAME,
  FRAME_SIZE,
  FRAMES,
  IN_KEY,
  IN_STRING,
  KEY,
  LAST_FRAME,
  SKIP,
  TAKES_LINES,
  VALUE,
} from './layout.js';
import { byteAt, endOfPlainText, read, write } from './memory.js';
import { endOfBlanks, endOfString, endOfWord, mayFollowWord } from './tokens.js';

export { beginValue, endValue, findKey } from './keep.js';
export { markWindow } from './memory.js';
export { copyUpTo } from './output.js';
export { endOfWideText } from './tokens.js';

export function scan(start: number): number {
  let at = start;
  let expecting = read(EXPECTING);
  let frame = read(FRAME);
  let entered = read(ENTERED);
  let closer = read(frame + CLOSER);
  // One round reads a member or an element, each part falling through to the next.
  while (true) {
    if (expecting <= IN_KEY) {
      // Where the key starts, or 0 once `beginKey` has been called for it.
      let key = 0;
      if (expecting !== IN_KEY) {
        at = endOfBlanks(at);
        if (byteAt(at) !== QUOTE) {
          if (byteAt(at) !== closer || expecting !== FIRST_KEY) break;
          expecting = COMMA;
          continue;
        }
        key = at++;
      }
      at = endOfPlainText(at);
      if (byteAt(at) !== QUOTE) {
        if (frame === entered) beginKey(frame, key);
        key = 0;
        at = endOfString(at);
        expecting = IN_KEY;
        if (byteAt(at) !== QUOTE) break;
      }
      at++;
      if (frame === entered && !rulesOut(frame, key, at) && !endKey(frame, key, at)) {
        expecting = DECODED_KEY;
        break;
      }
      expecting = COLON;
    }
    if (expecting === COLON) {
      if (byteAt(at) !== COLON_SIGN) {
        at = endOfBlanks(at);
        if (byteAt(at) !== COLON_SIGN) break;
      }
      at++;
      expecting = VALUE;
    }
    if (expecting <= VALUE) {
      at = endOfBlanks(at);
      const byte = byteAt(at);
      if (byte === QUOTE) {
        if (frame === entered && mayKeepValue(closer)) beginValue(frame, at);
        at++;
        expecting = IN_STRING;
      } else if ((byte | FOLD) === OPEN_OBJECT) {
        if (frame === LAST_FRAME) break;
        if (frame === read(CELL_FRAME) && frame === entered && closer !== CLOSE_OBJECT) {
          const end = readRow(at);
          if (end !== 0) {
            countElement(frame, at);
            at = end;
            expecting = COMMA;
            continue;
          }
        }
        if (frame === entered && mayKeepValue(closer) && beginValue(frame, at))
          entered += FRAME_SIZE;
        at++;
        frame += FRAME_SIZE;
        closer = byte + TO_CLOSER;
        write(frame + CLOSER, closer);
        expecting = byte === OPEN_OBJECT ? FIRST_KEY : FIRST_VALUE;
        continue;
      } else {
        const end = endOfWord(at);
        if (end === at) {
          if (byte !== closer || expecting !== FIRST_VALUE) break;
        } else if (!mayFollowWord(byteAt(end))) break;
        else if (frame === entered && mayKeepValue(closer)) {
          beginValue(frame, at);
          endValue(frame, end);
        }
        at = end;
      }
    }
    if (expecting === IN_STRING) {
      at = endOfPlainText(at);
      if (byteAt(at) !== QUOTE) {
        at = endOfString(at);
        if (byteAt(at) !== QUOTE) break;
      }
      at++;
      if (frame === entered && read(CHILD) !== SKIP) endValue(frame, at);
    }
    expecting = COMMA;
    let next = byteAt(at);
    while (next !== COMMA_SIGN) {
      at = endOfBlanks(at);
      next = byteAt(at);
      if (next !== closer) break;
      at++;
      if (frame === entered) {
        endContainer(frame);
        entered -= FRAME_SIZE;
      } else if (frame - FRAME_SIZE === entered && read(CHILD) !== SKIP) endValue(entered, at);
      frame -= FRAME_SIZE;
      closer = read(frame + CLOSER);
      next = byteAt(at);
    }
    if (frame === FRAMES) {
      if (read(TAKES_LINES) === 0) break;
      expecting = VALUE;
    } else if (next === COMMA_SIGN) {
      at++;
      expecting = closer === CLOSE_OBJECT ? KEY : VALUE;
    } else break;
  }
  write(EXPECTING, expecting);
  write(FRAME, frame);
  write(ENTERED, entered);
  return at;
}
