// Uses a dependent of each package, and counts the calls that reach stepwalk.
const migrate = require('stepwalk/migrate');

const calls = {};
for (const [owner, name] of [
  [migrate, 'JSONPath'],
  [migrate.jsonpath, 'query'],
  [migrate.jsonpath, 'value'],
]) {
  calls[name] = 0;
  owner[name] = new Proxy(owner[name], {
    apply(...args) {
      calls[name]++;
      return Reflect.apply(...args);
    },
  });
}

const { Spectral } = require('@stoplight/spectral-core');
const { oas } = require('@stoplight/spectral-rulesets');
const resolveInputPaths = require('@wmfs/json-path-input-resolver');

const schema = { type: 'string', enum: ['a', 'a', 1], example: 2 };
const api = {
  openapi: '3.0.3',
  info: { title: 'Pets', version: '1', description: '<script>' },
  paths: {
    '/pets/{id}/': {
      get: {
        parameters: [
          { name: 'kind', in: 'query', schema },
          { name: 'page', in: 'header' },
        ],
        responses: { 404: { content: { 'application/json; charset=utf-8': { schema } } } },
      },
    },
  },
  components: { schemas: { List: { type: 'array' }, Kind: schema } },
};

// Spectral gives jsonpath-plus the paths that nimma does not take, as these.
const GIVEN = [
  "$..[?(@ && @.in === 'query')]^",
  "$..parameters[?(@parentProperty === 'parameters' && @.name.length % 2 === 0)]",
  '$..responses[?(@property >= 400)]..enum^~',
  '$.components..*@string()',
];

async function main() {
  const spectral = new Spectral();
  const rules = GIVEN.map((given, at) => [
    `own-${at}`,
    // biome-ignore lint/suspicious/noThenProperty: Spectral's rules have this field
    { given, then: { function: (value) => [{ message: JSON.stringify(value) }] } },
  ]);
  spectral.setRuleset({ extends: [[oas, 'all']], rules: Object.fromEntries(rules) });
  const findings = await spectral.run(api);
  const resolved = resolveInputPaths(api, {
    title: '$.info.title',
    'names.$q': "$..parameters[?(@.in != 'path')].name",
    'last.$q': '$..enum[-1:]',
  });
  console.log(JSON.stringify({ answers: { findings, resolved }, calls }));
}

main();
