// Finding and making elements. A string always becomes a text node, so data is never read as markup.

export type Child = Node | string | false | undefined;

export const present = (children: readonly Child[]) =>
  children.filter((child) => child !== false && child !== undefined);

export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  className: string,
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const made = document.createElement(tag);
  if (className) made.className = className;
  made.append(...present(children));
  return made;
}

export function button(className: string, onClick: () => void, ...children: Child[]) {
  const made = element('button', className, ...children);
  made.type = 'button';
  made.addEventListener('click', onClick);
  return made;
}

export function byId<Found extends HTMLElement = HTMLElement>(id: string): Found {
  const found = document.getElementById(id);
  if (!found) throw new Error(`The page has no element #${id}`);
  return found as Found;
}

export function onClick(id: string, listener: () => unknown): void {
  byId(id).addEventListener('click', listener);
}

export const formatted = (count: number) => count.toLocaleString('en');

export const counted = (count: number, one: string, many = `${one}s`) =>
  `${formatted(count)} ${count === 1 ? one : many}`;
