import type { HttpBindings } from '@hono/node-server';
import type { Bus } from '@orrery/bus';
import { Hono } from 'hono';
import { readJson } from '../http/read-json.js';
import { GetOrder, GetProgress, type OrderRequest, PayOrder, PlaceOrder } from './contract.js';

/** The routes under `/orders`. */
export function orderRoutes(bus: Bus): Hono<{ Bindings: HttpBindings }> {
  return new Hono<{ Bindings: HttpBindings }>()
    .post('/', async (c) => {
      // The command's schema checks these two. Other fields must not make a repeated request differ.
      const { sku, quantity } = Object(await readJson(c.env.incoming)) as OrderRequest;
      const idempotencyKey = c.req.header('Idempotency-Key');
      const id = await bus.call(PlaceOrder, { sku, quantity }, { idempotencyKey });
      return c.json({ id }, 201, { Location: `/orders/${id}` });
    })
    .get('/:id', async (c) => {
      const order = await bus.call(GetOrder, c.req.param('id'));
      return order ? c.json(order) : c.notFound();
    })
    .get('/:id/progress', async (c) => {
      const progress = await bus.call(GetProgress, c.req.param('id'));
      return progress ? c.json(progress) : c.notFound();
    })
    .post('/:id/payment', async (c) => {
      const paid = await bus.call(PayOrder, c.req.param('id'));
      return paid ? c.json({ paid }) : c.notFound();
    });
}
