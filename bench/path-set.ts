// The `given` paths of two Spectral rulesets on GitHub's OpenAPI description, beside nimma, which
// generates code for one walk. The paths are read from the installed packages.
import { deepStrictEqual } from 'node:assert';
import { createRequire } from 'node:module';
import { nodes, pathSet } from 'stepwalk';
import { fromJsonpathPlus } from 'stepwalk/migrate';
import { loadGithubApi } from './support/data.js';
import { duration, inTurns, ROUNDS, secondsOf } from './support/measure.js';
import { report } from './support/rows.js';

interface Ruleset {
  rules: Record<string, { given: string | string[] }>;
  aliases: Record<string, string[] | { targets: { given: string[] }[] }>;
}

type Matches = Record<string, { keys: unknown[]; value: unknown }[]>;
type Callbacks = Record<string, (match: { path: unknown[]; value: unknown }) => void>;

const require = createRequire(import.meta.url);
const nimma = require('nimma');
const Nimma: new (paths: string[]) => { query(data: unknown, callbacks: Callbacks): void } =
  nimma.default ?? nimma;
const RULESETS: Record<string, Ruleset> = {
  OpenAPI: require('@stoplight/spectral-rulesets').oas,
  OWASP: require('@stoplight/spectral-owasp-ruleset'),
};
const api = loadGithubApi();

/** The distinct paths of the rules, with each alias such as `#PathItem` written out for every format. */
function pathsOf({ rules, aliases }: Ruleset): string[] {
  const expanded = (given: string): string[] => {
    const [, name = '', rest] = /^#(\w+)(.*)/.exec(given) ?? [];
    const alias = aliases[name];
    if (!alias) return [given];
    const starts = Array.isArray(alias) ? alias : alias.targets.flatMap((target) => target.given);
    return starts.flatMap(expanded).map((start) => start + rest);
  };
  const givens = Object.values(rules).flatMap(({ given }) => given);
  return [...new Set(givens.flatMap(expanded))];
}

/** nimma has no `^`, so neither contender gets a path with it. */
function suitsNimma(path: string): boolean {
  try {
    return Boolean(new Nimma([path]));
  } catch {
    return false;
  }
}

function nimmaFor(paths: string[]): () => Matches {
  const compiled = new Nimma(paths);
  return () => {
    const matches: Matches = {};
    const callbacks: Callbacks = {};
    for (const given of paths) {
      const list: Matches[string] = [];
      matches[given] = list;
      callbacks[given] = ({ path, value }) => list.push({ keys: path, value });
    }
    compiled.query(api, callbacks);
    return matches;
  };
}

/** Each path's locations, sorted, since nimma has an order of its own. */
const placesIn = (matches: Matches) =>
  Object.entries(matches).map(([given, list]) => [
    given,
    list.map(({ keys }) => keys.join('\n')).sort(),
  ]);

for (const [name, ruleset] of Object.entries(RULESETS)) {
  const paths = pathsOf(ruleset).filter(suitsNimma);
  const translated = paths.map((given) => [given, fromJsonpathPlus(given)] as const);
  const set = pathSet(Object.fromEntries(translated));
  const ours = () => set.nodes(api);
  const peers = {
    nimma: nimmaFor(paths),
    '`nodes` of each path': () =>
      Object.fromEntries(translated.map(([given, path]) => [given, nodes(api, path)])),
  };
  for (const [peer, theirs] of Object.entries(peers)) {
    deepStrictEqual(placesIn(theirs()), placesIn(ours()), `${peer} disagrees on ${name}`);
    const [time, theirTime] = inTurns(
      ROUNDS,
      () => secondsOf(ours),
      () => secondsOf(theirs),
    );
    const work = `The ${paths.length} paths of Spectral's ${name} rules, with locations`;
    report({ work, time: duration(time), peer, ratio: theirTime / time });
  }
}
