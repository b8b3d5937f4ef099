// An extractor as the input of tRPC and of Hono, in this process. test/types/frameworks.ts has the types.
import { sValidator } from '@hono/standard-validator';
import { initTRPC } from '@trpc/server';
import { Hono } from 'hono';
import { as, each, extractor, required } from 'stepwalk';
import { expect, test } from 'vitest';

const toOrder = extractor({
  id: required('order.id', as.numeric),
  codes: each('order.items', required('code', as.string)),
}).map(({ id, codes }) => ({ id, count: codes.length }));

const good = { order: { id: '7', items: [{ code: 'x' }] } };
const bad = { order: { ID: '7', items: [{ code: 'x' }, { code: 1 }] } };
const issues = [
  { path: ['order', 'id'], message: "order has no key 'id'. Did you mean order.ID?" },
  {
    path: ['order', 'items', 1, 'code'],
    message: 'order.items[1].code is a number; expected a string.',
  },
];

test('tRPC takes it as a schema, though it is a function too', async () => {
  const { router, procedure } = initTRPC.create();
  const caller = router({
    save: procedure.input(toOrder).mutation(({ input }) => input),
  }).createCaller({});
  expect(await caller.save(good)).toEqual({ id: 7, count: 1 });
  await expect(caller.save(bad)).rejects.toMatchObject({ code: 'BAD_REQUEST', cause: { issues } });
});

test('Hono gives its value to the handler, and its issues to the client', async () => {
  const app = new Hono().post('/', sValidator('json', toOrder), (context) =>
    context.json(context.req.valid('json')),
  );
  async function post(body) {
    const headers = { 'content-type': 'application/json' };
    const response = await app.request('/', {
      method: 'POST',
      headers,
      body: JSON.stringify(body),
    });
    return [response.status, await response.json()];
  }
  expect(await post(good)).toEqual([200, { id: 7, count: 1 }]);
  expect(await post(bad)).toMatchObject([400, { error: issues }]);
});
