// The worker's entry: one reply for each request.
import type { Reply, Request } from '../protocol.js';
import { createMethods, messageOf } from './methods.js';

const methods = createMethods();

async function replyTo({ method, argument }: Request): Promise<Reply> {
  try {
    return { answer: await methods[method](argument as never) };
  } catch (error) {
    return { failure: messageOf(error) };
  }
}

self.onmessage = async ({ data }: MessageEvent<Request>) => self.postMessage(await replyTo(data));
