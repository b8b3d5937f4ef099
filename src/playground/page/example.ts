// What the page opens on.

export const EXAMPLE = `{
  "shop": {
    "name": "Corner Books",
    "opening hours": "9-17",
    "address": { "city": "Lisbon", "street": "Rua das Flores" }
  },
  "books": [
    {
      "title": "Dune",
      "author": "Frank Herbert",
      "price": 9.5,
      "inStock": true,
      "tags": ["sf", "epic"]
    },
    {
      "title": "Emma",
      "author": "Jane Austen",
      "price": 12,
      "inStock": false,
      "tags": ["classic"]
    },
    {
      "title": "Kindred",
      "author": "Octavia Butler",
      "price": 8,
      "inStock": true,
      "tags": ["sf", "classic"]
    }
  ],
  "budget": 10
}
`;

export const FIRST_PATH = 'books[?@.price < 10].title';

export const EXAMPLE_PATHS = [
  'shop.address.city',
  'books[*].author',
  '..price',
  "books[?'classic' in @.tags]",
  'books[?@.price < $.budget].title',
  'sum(books[*].price)',
];
