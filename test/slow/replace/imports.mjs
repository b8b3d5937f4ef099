// Imports both packages as an ES module does. The names of the errors show whose code has run.
import jp from 'jsonpath';
import { JSONPath } from 'jsonpath-plus';

const json = {
  books: [
    { title: 'Emma', price: 8 },
    { title: 'Dune', price: 12 },
  ],
};
const path = '$.books[?(@.price > 10)].title';
const malformed = '$.books[?(@.price >)]';

function errorOf(run) {
  try {
    run();
  } catch (error) {
    return error.name;
  }
}

console.log(
  JSON.stringify({
    answers: [JSONPath({ path, json, resultType: 'all' }), jp.nodes(json, path)],
    errors: [errorOf(() => JSONPath(malformed, json)), errorOf(() => jp.query(json, malformed))],
  }),
);
