// An extractor as the input of tRPC and of Hono.
import { sValidator } from '@hono/standard-validator';
import { initTRPC } from '@trpc/server';
import { Hono } from 'hono';
import { as, extractor, field, required } from 'stepwalk';
import { typeOf } from './exact.js';

const toOrder = extractor({ id: required('order.id', as.numeric), note: field('note', as.string) });
const toId = toOrder.map(({ id }) => id);

const { router, procedure } = initTRPC.create();
const caller = router({
  save: procedure.input(toOrder).mutation(({ input }) => input),
  find: procedure.input(toId).query(({ input }) => input),
}).createCaller({});
// The caller sends the data, which is not of the result's type.
typeOf(await caller.save({ order: { id: '7' } })).is<{ id: number; note: string | undefined }>();
typeOf(await caller.find({ order: { id: '7' } })).is<number>();

new Hono().post('/', sValidator('json', toOrder), (context) => {
  typeOf(context.req.valid('json')).is<{ id: number; note: string | undefined }>();
  return context.body(null);
});
