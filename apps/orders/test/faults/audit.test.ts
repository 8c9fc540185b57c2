import { expect, it } from 'vitest';
import { audit } from './audit.js';

const orders = ['a', 'b', 'c'].map((id) => ({ id, sku: 'tea', quantity: 1 }));
const [a, b, c] = orders.map(({ id, sku }, index) => ({ order_id: id, sku, remaining: 999_999 - index }));
const sound = { orders, receipts: [a, b, c], stock: [{ sku: 'tea', remaining: 999_997 }] };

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
])('finds that %s', (problem, damage) => {
  expect(audit(orders, { ...sound, ...damage })).toContain(problem);
});
