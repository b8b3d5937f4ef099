// Extractors and rows.
import lodash from 'lodash';
import { extractor, from } from 'stepwalk';
import { placeholder } from './support/data.js';
import { compare } from './support/measure.js';
import { readAll, reads } from './support/reads.js';

const { users, photos } = placeholder;
const { get } = lodash;

// Both sides first read objects of other shapes, as they would in a real program.
for (const list of Object.values(reads)) {
  readAll(list, get)();
  for (const { path, data } of list) extractor({ [path]: path, other: 'id' })(data);
}

const toCard = extractor({
  id: 'id',
  name: 'name',
  email: 'email',
  street: 'address.street',
  city: 'address.city',
  zip: 'address.zipcode',
  lat: 'address.geo.lat',
  lng: 'address.geo.lng',
  company: 'company.name',
  slogan: 'company.catchPhrase',
});

await compare({
  work: 'A ten-field `extractor`',
  ours: () => users.map(toCard),
  peers: {
    'ten lodash `get`': () =>
      users.map((user) => ({
        id: get(user, 'id'),
        name: get(user, 'name'),
        email: get(user, 'email'),
        street: get(user, 'address.street'),
        city: get(user, 'address.city'),
        zip: get(user, 'address.zipcode'),
        lat: get(user, 'address.geo.lat'),
        lng: get(user, 'address.geo.lng'),
        company: get(user, 'company.name'),
        slogan: get(user, 'company.catchPhrase'),
      })),
  },
  per: users.length,
});

for (const [share, above] of [
  ['half', 50],
  ['1%', 99],
] as const) {
  await compare({
    work: `\`where\`, \`orderBy\`, \`limit(10)\`; ${share} of the photos pass`,
    ours: () => from(photos).where(`@.albumId > ${above}`).orderBy('title').limit(10).toArray(),
    peers: {
      lodash: () =>
        lodash.take(
          lodash.orderBy(
            lodash.filter(photos, (photo) => photo.albumId > above),
            'title',
          ),
          10,
        ),
    },
  });
}
