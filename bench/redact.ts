// `redact` and `JSON.stringify` on each webhook event, as a logger would call them.
import { notDeepStrictEqual } from 'node:assert';
import pinoRedact from '@pinojs/redact';
import { redact } from 'stepwalk';
import { loadWebhooks } from './support/data.js';
import { compare } from './support/measure.js';

const { events } = loadWebhooks();
const PATHS = ['sender.login', 'repository.owner.email', 'installation.id', '*.node_id'];

const byPeer = pinoRedact({ paths: PATHS, censor: '[redacted]' });
const ours = () => events.map((event) => JSON.stringify(redact(event, PATHS)));
notDeepStrictEqual(
  ours(),
  events.map((event) => JSON.stringify(event)),
);

await compare<unknown[]>({
  work: '`redact` of four paths and `JSON.stringify`, on each webhook event',
  ours,
  peers: { '@pinojs/redact': () => events.map((event) => byPeer(event)) },
  per: events.length,
});
