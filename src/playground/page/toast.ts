// A short message over the page.
import { button, byId, element } from './dom.js';

const SHOWN_MS = 4000;
let timer: number | undefined;

const dismiss = () => byId('toast').replaceChildren();

export function tell(message: string): void {
  clearTimeout(timer);
  byId('toast').replaceChildren(element('p', '', message));
  timer = setTimeout(dismiss, SHOWN_MS);
}

/** A failure stays until it is dismissed, or until there is other news. */
export function warn(message: string): void {
  clearTimeout(timer);
  byId('toast').replaceChildren(element('p', 'warning', message, button('', dismiss, 'Dismiss')));
}
