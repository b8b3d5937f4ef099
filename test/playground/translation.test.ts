import { JSONPath } from 'jsonpath-plus';
import { expect, test } from 'vitest';
import { workerWith } from './support.js';

const json = { books: [{ id: 1, used: true }, { id: 2, used: false }, { id: 3 }] };
const { methods, written } = workerWith(JSON.stringify(json));
const offerFor = (path: string) => methods.translationToOffer({ path, strict: false });

test.for(['$.books[?(@.used)].id', '$.books[?(@.used == null)].id', '$.books[0].*@number()'])(
  'the offer for %s finds what jsonpath-plus does',
  (path) => {
    expect(JSON.parse(written(offerFor(path)))).toEqual(JSONPath({ path, json }));
  },
);

test.for(['$.books[*].id', '$.books[?(@.id)].id', 'books[?(@.used)]', '$.books[?(f(@))]'])(
  'nothing is offered for %s',
  (path) => {
    expect(offerFor(path)).toBeUndefined();
  },
);

test('a path with no translation gives the place of its fault', () => {
  const { kind, offset } = methods.translate({ path: '$.books[?(f(@))]', strict: false });
  expect([kind, offset]).toEqual(['syntax-error', 10]);
});
