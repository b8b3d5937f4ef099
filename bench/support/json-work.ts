// The documents, paths and specs that the benchmarks of `stepwalk/json` share.
import { catalog, loadEmoji, loadWebhooks, placeholder } from './data.js';

export interface JsonWork {
  readonly name: string;
  readonly data: unknown;
  /** The names that lead to the array of records. */
  readonly records: string[];
  /** A member that nearly every record has. */
  readonly field: string[];
  /** A condition that a few records pass, and then a member of those. */
  readonly filter: string;
  readonly descendant: string;
  /** Ten values from all over the document. */
  readonly fields: string[];
}

export const jsonWork = (): JsonWork[] => [
  {
    name: 'JSONPlaceholder',
    data: placeholder,
    records: ['photos'],
    field: ['title'],
    filter: '[?@.albumId == 7].url',
    descendant: 'email',
    fields: [
      ...[
        'users[0].name',
        'users[0].address.city',
        'users[9].company.catchPhrase',
        'posts[0].title',
      ],
      ...['posts[99].body', 'comments[250].email', 'albums[40].title', 'todos[7].completed'],
      ...['photos[0].url', 'photos[2500].thumbnailUrl'],
    ],
  },
  {
    name: 'concert catalogue',
    data: catalog,
    records: ['performances'],
    field: ['start'],
    filter: '[?@.eventId > 342742000].start',
    descendant: 'name',
    fields: [
      ...['venueNames.PLEYEL_PLEYEL', 'areaNames.205705993', 'events.138586341.name', 'topicNames'],
      ...['events.138586341.topicIds', 'performances[0].start', 'performances[0].prices[0].amount'],
      ...['performances[120].logo', 'performances[242].id', 'performances[242].venueCode'],
    ],
  },
  {
    name: 'webhooks',
    data: loadWebhooks(),
    records: ['events'],
    field: ['sender', 'login'],
    filter: "[?@.action == 'created'].repository.full_name",
    descendant: 'login',
    fields: [
      ...[
        'events[0].action',
        'events[0].rule.name',
        'events[0].sender.login',
        'events[50].sender.id',
      ],
      ...[
        'events[50].repository.full_name',
        'events[100].repository.owner.type',
        'events[200].action',
      ],
      ...['events[200].repository.private', 'events[328].action', 'events[328].sender.url'],
    ],
  },
  {
    name: 'emoji',
    data: loadEmoji(),
    records: [],
    field: ['label'],
    filter: '[?@.group == 3].emoji',
    descendant: 'hexcode',
    fields: [
      ...['[0].label', '[0].emoji', '[100].label', '[100].tags', '[500].hexcode', '[500].group'],
      ...['[1000].label', '[1000].tags[0]', '[1900].emoji', '[1900].version'],
    ],
  },
];
