const STOCK = 1_000_000;

/**
 * Compares the tables with what clients were told, and lists what is wrong. `acknowledged` holds `{ id, sku, quantity }`,
 * with `paid: 'in time'` or `'late'` for an order that was paid. Rows come in the order in which they were written.
 */
export function audit(acknowledged, tables) {
  return [auditOrders, auditReceipts, auditShipments, auditReminders, auditStocktakes].flatMap((part) => [
    ...part(acknowledged, tables),
  ]);
}

function* auditOrders(acknowledged, { orders, receipts, shipments, reminders }) {
  const promised = new Set(acknowledged.map(({ id }) => id));
  const stored = new Map(orders.map((order) => [order.id, order]));
  if (promised.size < acknowledged.length) yield 'two requests were given one id';
  for (const { id, sku, quantity } of acknowledged) {
    if (stored.get(id)?.sku !== sku || stored.get(id).quantity !== quantity) yield `order ${id} is lost`;
  }
  // Every request is repeated under its key until it is acknowledged, so any other order is a double.
  const mentioned = [...receipts, ...shipments, ...reminders].map(({ order_id }) => order_id);
  for (const id of new Set([...stored.keys(), ...mentioned])) {
    if (!promised.has(id)) yield `order ${id} was never acknowledged`;
  }
}

/** An event carries the stock that its order left. In commit order, and in no other, these form a chain. */
function* auditReceipts(acknowledged, { receipts, stock }) {
  yield* checkCounts('receipts', acknowledged, receipts, () => [1]);
  const quantities = new Map(acknowledged.map(({ id, quantity }) => [id, quantity]));
  const left = new Map();
  for (const { order_id, sku, remaining } of receipts) {
    if (remaining !== (left.get(sku) ?? STOCK) - quantities.get(order_id))
      yield `the receipt of ${order_id} is out of order`;
    left.set(sku, remaining);
  }
  for (const { sku, remaining } of stock) {
    if (left.get(sku) !== remaining) yield `the stock of ${sku} does not match its receipts`;
  }
}

function* auditShipments(acknowledged, { receipts, shipments }) {
  yield* checkCounts('shipments', acknowledged, shipments, () => [1]);
  yield* checkOrder('shipment', receipts, shipments);
}

function* auditReminders(acknowledged, { receipts, reminders }) {
  const allowed = ({ paid }) => ({ 'in time': [0], late: [0, 1] })[paid] ?? [1];
  yield* checkCounts('reminders', acknowledged, reminders, allowed);
  // While a cancellation holds a reminder, later ones pass it. If that then fails, the reminder comes after them.
  const contested = new Set(acknowledged.filter(({ paid }) => paid === 'late').map(({ id }) => id));
  const undisturbed = reminders.filter(({ order_id }) => !contested.has(order_id));
  yield* checkOrder('reminder', receipts, undisturbed);
  for (const { order_id, early } of reminders) if (early) yield `the reminder of ${order_id} came early`;
}

/** Ticks that are missed in an outage fire as one, so the stocktakes are compared with the `ticks` that were raised. */
function* auditStocktakes(_, { stocktakes, ticks }) {
  const times = stocktakes.map(({ due }) => Number(due));
  for (const [index, time] of times.entries()) {
    if (time === times[index - 1]) yield `the stocktake of ${time} was taken twice`;
    if (time < times[index - 1]) yield `the stocktake of ${time} is out of order`;
  }
  const taken = new Set(times);
  for (const { due } of ticks) if (!taken.has(Number(due))) yield `the stocktake of ${Number(due)} is lost`;
}

function* checkCounts(what, acknowledged, rows, allowed) {
  const counts = new Map();
  for (const { order_id } of rows) counts.set(order_id, (counts.get(order_id) ?? 0) + 1);
  for (const order of acknowledged) {
    const count = counts.get(order.id) ?? 0;
    if (!allowed(order).includes(count)) yield `order ${order.id} has ${count} ${what}`;
  }
}

/** The stock that an order left falls from one order of a sku to the next. */
function* checkOrder(what, receipts, rows) {
  const byOrder = new Map(receipts.map((receipt) => [receipt.order_id, receipt]));
  const left = new Map();
  for (const { order_id } of rows) {
    const { sku, remaining } = byOrder.get(order_id) ?? {};
    if (remaining > left.get(sku)) yield `the ${what} of ${order_id} is out of order`;
    left.set(sku, remaining);
  }
}
