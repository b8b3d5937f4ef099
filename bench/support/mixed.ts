// Records of many shapes, and records with Japanese text, each with paths that a program would use on them.
import { loadEmoji, loadWebhooks } from './data.js';

// biome-ignore lint/suspicious/noExplicitAny: the hand-written forms read untyped records
export type Row = Record<string, any>;

export interface Mixed {
  name: string;
  rows: Row[];
  /** Three plain paths, as keys. Some rows lack some of them. */
  fields: [string[], string[], string[]];
  /** A member that holds text. */
  text: string;
  /** Conditions, each with the same test as a function. */
  conditions: [string, (row: Row) => boolean][];
}

export const mixed: Mixed[] = [
  {
    name: 'webhooks',
    rows: loadWebhooks().events,
    fields: [['action'], ['sender', 'login'], ['repository', 'owner', 'id']],
    text: 'sender.avatar_url',
    conditions: [
      ["@.action == 'opened'", (row) => row.action === 'opened'],
      ['@.sender && @.sender.id > 30000000', (row) => row.sender?.id > 30000000],
    ],
  },
  {
    name: 'emoji',
    rows: loadEmoji(),
    fields: [['label'], ['tags', '0'], ['skins', '0', 'label']],
    text: 'label',
    conditions: [
      ['@.group == 3', (row) => row.group === 3],
      ['@.version >= 11 && @.type == 1', (row) => row.version >= 11 && row.type === 1],
    ],
  },
];

/** A contender that calls `use` for each row, from one call site. */
export function overRows<Answer>(rows: Row[], use: (row: Row, at: number) => Answer) {
  const answers = new Array<Answer>(rows.length);
  return () => {
    for (let at = 0; at < rows.length; at++) answers[at] = use(rows[at] as Row, at);
    return answers;
  };
}
