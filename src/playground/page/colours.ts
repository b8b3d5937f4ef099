// The colours of JSON, for the editor and for results.

import { kindAt, tokenEnd } from '../../json/text-tokens.js';
import type { Span } from '../protocol.js';
import { element } from './dom.js';

export type Colour = 'key' | 'string' | 'number' | 'constant' | 'comment' | 'bracket';

const COLON = /\s*:/y;

function colourOf(text: string, from: number, to: number): Colour | undefined {
  switch (kindAt(text, from)) {
    case 'string':
      COLON.lastIndex = to;
      return COLON.test(text) ? 'key' : 'string';
    case 'word':
      return /[-\d]/.test(text.charAt(from)) ? 'number' : 'constant';
    case 'comment':
      return 'comment';
    case 'open':
    case 'close':
      return 'bracket';
    case 'blank':
    case 'separator':
      return undefined;
  }
}

export function* colouredSpans(text: string): Generator<Span & { colour: Colour }> {
  for (let from = 0, to = 0; from < text.length; from = to) {
    to = tokenEnd(text, from);
    const colour = colourOf(text, from, to);
    if (colour) yield { from, to, colour };
  }
}

export function colouredJson(text: string): DocumentFragment {
  const fragment = document.createDocumentFragment();
  let done = 0;
  for (const { from, to, colour } of colouredSpans(text)) {
    fragment.append(
      text.slice(done, from),
      element('span', `json-${colour}`, text.slice(from, to)),
    );
    done = to;
  }
  fragment.append(text.slice(done));
  return fragment;
}
