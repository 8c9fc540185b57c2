/**
 * Compares the tables with what clients were told, and lists what is wrong. `acknowledged` holds
 * `{ id, sku, quantity }`, and `receipts` come in the order in which they were written.
 */
export function audit(acknowledged, { orders, receipts, stock }) {
  const problems = [];
  const promised = new Map(acknowledged.map((order) => [order.id, order]));
  const stored = new Map(orders.map((order) => [order.id, order]));
  const counts = new Map();
  for (const { order_id } of receipts) counts.set(order_id, (counts.get(order_id) ?? 0) + 1);

  if (promised.size < acknowledged.length) problems.push('two requests were given one id');
  for (const { id, sku, quantity } of acknowledged) {
    if (stored.get(id)?.sku !== sku || stored.get(id).quantity !== quantity)
      problems.push(`order ${id} is lost`);
    if (counts.get(id) !== 1) problems.push(`order ${id} has ${counts.get(id) ?? 0} receipts`);
  }
  // Every request is repeated under its key until it is acknowledged, so any other order is a double.
  for (const id of new Set([...stored.keys(), ...counts.keys()])) {
    if (!promised.has(id)) problems.push(`order ${id} was never acknowledged`);
  }

  // An event carries the stock that its order left. In commit order, and in no other, these form a chain.
  const left = new Map();
  for (const { order_id, sku, remaining } of receipts) {
    const expected = (left.get(sku) ?? 1_000_000) - promised.get(order_id)?.quantity;
    if (remaining !== expected) problems.push(`the receipt of ${order_id} is out of order`);
    left.set(sku, remaining);
  }
  for (const { sku, remaining } of stock) {
    if (left.get(sku) !== remaining) problems.push(`the stock of ${sku} does not match its receipts`);
  }
  return problems;
}
