// What an editor offers inside a path, and what it says about a wrong one.
import { afterAll, describe, expect, test } from 'vitest';
import { blocksOf, rowsOf } from '../support/manual.js';
import { CARET, openEditor } from './editor.js';
import { createProject } from './project.js';

const project = createProject({ files: {} });
afterAll(project.remove);

const DATA = `
interface Card { last4: string; cvc: number }
interface Team { lead: { age: number; team?: Team | null }; cards: Card[] }
declare const team: Team;
declare const odd: { 'a.b': 1; 'x y': { z: 1 }; "it's": 1; $: 1; 7: 1; close(): void };
declare const mixed: {
  pay: { kind: 'card'; last4: string } | { kind: 'cash' };
  byName: Record<string, Card>;
  sizes: Map<'s' | 'm', Card>;
  day: Date;
  extra: unknown;
};`;
const LEAD = ['lead.age', 'lead.team'];
const cardAt = (path: string) => [`${path}.cvc`, `${path}.last4`];

/** Each way to pass a path, with `%` in its place. */
const CALLS = [
  ...`get has query iterate nodes getString getNumber getInteger getBoolean getArray getObject
    getOrThrow explain at from remove removeIn set update getAs`
    .split(/\s+/)
    .map((name) => `s.${name}(team, %)`),
  's.get(team, %, 0)',
  "s.getString(team, %, '')",
  's.getAs(team, %, s.as.date, null)',
  's.getOrThrow(team, %, s.as.date)',
  's.explain(team, %, s.as.date)',
  's.set(team, %, 1)',
  's.setIn(team, %, 1)',
  's.append(team, %, 1)',
  's.appendIn(team, %, 1)',
  "s.rename(team, %, 'a')",
  's.renameIn(team, %, (key) => key)',
  's.update(team, %, (value) => value)',
  's.updateIn(team, %, (value) => value)',
  "s.pick(team, ['cards', %])",
  's.omit(team, [%])',
  "s.extract(team, { a: 'cards', b: { c: % } })",
  's.at(team).at(%)',
  "s.at(team, 'cards').or(%)",
  ...'orderBy distinct sum avg min max minBy maxBy groupBy'
    .split(' ')
    .map((name) => `s.from([team]).limit(1).${name}(%)`),
  's.from([team]).select({ a: % })',
  's.from([team]).omit([%])',
];

describe.for(['stepwalk', 'stepwalk/typed'])('completion in %s', (entry) => {
  const editor = openEditor(project.folder, `import * as s from '${entry}';${DATA}`);

  test.for(CALLS)('%s', (call) => {
    expect(editor.offers(call.replace('%', `'${CARET}'`))).toEqual(['cards', 'lead']);
    expect(editor.offers(call.replace('%', `'lead.${CARET}'`))).toEqual(LEAD);
  });

  const deep = 'lead.team.'.repeat(25);
  test.for([
    ['team', 'le', ['cards', 'lead']],
    ['team', 'lead.a', LEAD],
    ['team', 'lead.age', ['lead.age']],
    ['({ id: 1, idle: 2, at: 3 })', 'id', ['id', 'idle']],
    ['team', '$.', ['$.cards', '$.lead']],
    ['team', `${deep}lead.`, LEAD.map((path) => deep + path)],
    ['team', 'cards', ['cards', 'cards[*]', 'cards[0]']],
    ['team', 'cards[', ['cards[*]', 'cards[0]']],
    ['team', 'cards.', ['cards.*', 'cards.0']],
    ['team', 'cards[0].', cardAt('cards[0]')],
    ['team', 'cards[*].c', cardAt('cards[*]')],
    ['team', 'cards[1:].', cardAt('cards[1:]')],
    ['team', 'cards[?@.cvc > 1].', cardAt('cards[?@.cvc > 1]')],
    ['team', 'cards[?@.', cardAt('cards[?@')],
    ['team', 'cards[?@.cvc > 1 && @.l', cardAt('cards[?@.cvc > 1 && @')],
    ['team', 'cards[?@.cvc > $.lead.', LEAD.map((path) => `cards[?@.cvc > $.${path}`)],
    ['[team]', '[?@.cards[?@.', cardAt('[?@.cards[?@')],
    ['[team]', '[?@.lead].cards[?@.', cardAt('[?@.lead].cards[?@')],
    ['team', 'cards[?@.cvc > ', []],
    ['team', 'sum(cards[*].', cardAt('sum(cards[*]')],
    ['team', 'lead[', ["lead['age']", "lead['team']"]],
    ['team', 'lead.age.', []],
    ['team', 'nope.', []],
    ['team', 'lead..', []],
    ['team.cards', '', ['[*]', '[0]']],
    ['odd', '', ['7', '["it\'s"]', "['$']", "['a.b']", "['x y']"]],
    ['odd', "['x y'].", ["['x y'].z"]],
    ['mixed', 'pay.', ['pay.kind', 'pay.last4']],
    ['mixed', 'byName.ann.', cardAt('byName.ann')],
    ['mixed', 'sizes.', ['sizes.m', 'sizes.s']],
    ['mixed', 'day.', []],
    ['mixed', 'extra.', []],
    ["JSON.parse('')", '', []],
  ] as const)('in %s after "%s"', ([data, typed, offers]) => {
    const unescaped = (offer: string) => offer.replaceAll('\\', '');
    const offered = editor.offers(`s.get(${data}, "${typed}${CARET}")`);
    expect(offered.map(unescaped).sort()).toEqual(offers);
  });

  test.for([
    ["op: 'remove', path: '%'", '', ['/cards', '/lead']],
    ["op: 'add', path: '%', value: 1", '/cards/', ['/cards/-', '/cards/0']],
    ["op: 'add', path: '%'", '/lead/', ['/lead/age', '/lead/team']],
    ["op: 'move', path: '/lead', from: '%'", '/cards/0/c', ['/cards/0/cvc', '/cards/0/last4']],
  ] as const)('in the patch { %s } after "%s"', ([members, typed, offers]) => {
    const operation = members.replace('%', typed + CARET);
    expect(editor.offers(`s.applyPatch(team, [{ ${operation} }])`)).toEqual(offers);
  });

  test('in an array of keys', () => {
    expect(editor.offers(`s.get(team, ['cards', 0, '${CARET}'])`)).toEqual(['cvc', 'last4']);
  });

  test('before the closing bracket of a call that the editor added', () => {
    const offers = editor.offers(`s.get(team, 'sum(cards[*].${CARET})')`);
    expect(offers).toEqual(['sum(cards[*].cvc)', 'sum(cards[*].last4)']);
  });
});

test('the page on types shows what the editor does', () => {
  const page = 'docs/types.md';
  const examples = blocksOf(page).filter(({ language }) => language === 'ts');
  const prelude = `import * as typed from 'stepwalk/typed';\n${examples[0].text}`;
  const editor = openEditor(project.folder, prelude);
  const offers = rowsOf(page, 'Typed so far', 'Offers');
  const errors = rowsOf(page, 'Mistake', 'The error says');
  expect(Math.min(offers.length, errors.length)).toBeGreaterThan(3);
  for (const [typed, shown] of offers)
    expect(editor.offers(`get(shop, "${typed}${CARET}")`)).toEqual(
      shown.replaceAll('`', '').split(', '),
    );
  for (const [call, shown] of errors)
    expect(editor.errors(`typed.${call}`)).toEqual([expect.stringContaining(shown)]);
});

test("completion in a user's own function", () => {
  const own =
    'const read = <const P extends s.Path>(path: s.Completing<Team, P>) => s.get(team, path);';
  const editor = openEditor(project.folder, `import * as s from 'stepwalk';${DATA}${own}`);
  expect(editor.offers(`read('lead.${CARET}')`)).toEqual(LEAD);
  expect(editor.errors("const age: number = read('lead.age');")).toEqual([]);
});

test('completion in stepwalk/lite', () => {
  const editor = openEditor(project.folder, `import * as s from 'stepwalk/lite';${DATA}`);
  for (const name of ['get', 'has', 'getString'])
    expect(editor.offers(`s.${name}(team, 'lead.${CARET}')`), name).toEqual(LEAD);
});

describe('the errors of stepwalk/typed', () => {
  const editor = openEditor(project.folder, `import * as s from 'stepwalk/typed';${DATA}`);

  test.for(CALLS.filter((call) => !/^s\.(set|update|getAs)\(team, %\)/.test(call)))(
    '%s names the bad key and the keys that exist',
    (call) => {
      expect(editor.errors(call.replace('%', "'lead.aeg'"))).toEqual([
        expect.stringContaining('NoSuchKey<"aeg", "age" | "team"'),
      ]);
    },
  );

  test('the keys of an interface are spelled out', () => {
    expect(editor.errors("s.get(team, 'cards[0].cvv')").join()).toMatch(
      /NoSuchKey<"cvv", ("cvc" \| "last4"|"last4" \| "cvc")/,
    );
  });

  test('a pointer in a patch', () => {
    expect(editor.errors("s.applyPatch(team, [{ op: 'remove', path: '/lead/aeg' }])")).toEqual([
      expect.stringContaining('NoSuchKeyInPointer<"aeg", "age" | "team"'),
    ]);
  });

  test('a wrong value is named with the type that is needed', () => {
    expect(editor.errors("s.set(team, 'lead.age', 'old')")).toEqual([
      "Argument of type 'string' is not assignable to parameter of type 'number'.",
    ]);
  });
});
