import { expect, it } from 'vitest';
import { audit } from './audit.js';

const orders = ['a', 'b', 'c'].map((id) => ({
  id,
  sku: 'tea',
  quantity: 1,
  paid: id === 'b' ? 'in time' : undefined,
}));
const [a, b, c] = orders.map(({ id, sku }, index) => ({ order_id: id, sku, remaining: 999_999 - index }));
const [first, second] = [{ due: new Date(1) }, { due: new Date(2) }];
const sound = {
  orders,
  receipts: [a, b, c],
  shipments: [a, b, c],
  reminders: [a, c],
  stock: [{ sku: 'tea', remaining: 999_997 }],
  stocktakes: [first, second],
  ticks: [first, second],
};

it('finds nothing wrong with a sound run', () => {
  expect(audit(orders, sound)).toEqual([]);
});

it.each([
  ['order c has 0 receipts', { receipts: [a, b] }],
  ['order b has 2 receipts', { receipts: [a, b, b, c] }],
  ['the receipt of b is out of order', { receipts: [b, a, c] }],
  ['order a is lost', { orders: orders.slice(1) }],
  ['order d was never acknowledged', { orders: [...orders, { id: 'd' }] }],
  ['the stock of tea does not match its receipts', { stock: [{ sku: 'tea', remaining: 999_996 }] }],
  ['order c has 0 shipments', { shipments: [a, b] }],
  ['order a has 2 shipments', { shipments: [a, a, b, c] }],
  ['the shipment of b is out of order', { shipments: [a, c, b] }],
  ['order a has 0 reminders', { reminders: [c] }],
  ['order b has 1 reminders', { reminders: [a, b, c] }],
  ['order c has 2 reminders', { reminders: [a, c, c] }],
  ['the reminder of a is out of order', { reminders: [c, a] }],
  ['the reminder of c came early', { reminders: [a, { ...c, early: true }] }],
  ['the stocktake of 2 is lost', { stocktakes: [first] }],
  ['the stocktake of 1 was taken twice', { stocktakes: [first, first, second] }],
  ['the stocktake of 1 is out of order', { stocktakes: [second, first] }],
])('finds that %s', (problem, damage) => {
  expect(audit(orders, { ...sound, ...damage })).toContain(problem);
});
