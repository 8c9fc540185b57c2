import { Diagnostic } from '@orrery/diagnostics';

/** The variable PORT is not a port number. */
export function badPort(text: string): Diagnostic {
  return new Diagnostic(`PORT must be a whole number from 0 to 65535, not ${JSON.stringify(text)}.`, {
    code: 'ORRERY_ORDERS_BAD_PORT',
    help: 'Leave it out for port 3000, or set it to 0 for any free port.',
  });
}

/** The port is taken, or closed to this user. */
export function cannotListen(port: number, cause: unknown): Diagnostic {
  return new Diagnostic(`Cannot listen on port ${port}.`, {
    code: 'ORRERY_ORDERS_CANNOT_LISTEN',
    help: 'Set PORT to another port, or to 0 for any free one.',
    cause,
  });
}

/** The body of a request is not JSON in UTF-8. */
export function badJson(cause: unknown): Diagnostic {
  return new Diagnostic('The body is not JSON.', {
    code: 'ORRERY_ORDERS_BAD_JSON',
    help: 'Send a body such as {"sku":"tea","quantity":2}.',
    cause,
  });
}

/** The body of a request is over the limit. */
export function bodyTooLarge(limit: number): Diagnostic {
  return new Diagnostic(`The body is larger than ${limit} bytes.`, {
    code: 'ORRERY_ORDERS_BODY_TOO_LARGE',
    help: 'Send only the sku and the quantity.',
  });
}

/** An order asked for more than is left. */
export function outOfStock(sku: string, quantity: number): Diagnostic {
  return new Diagnostic(`Fewer than ${quantity} of "${sku}" are in stock.`, {
    code: 'ORRERY_ORDERS_OUT_OF_STOCK',
    help: 'Send the order again with a smaller quantity.',
  });
}

/** A variable that holds a time is not a whole number of milliseconds. */
export function badDuration(variable: string, text: string): Diagnostic {
  return new Diagnostic(`${variable} must be a whole number of milliseconds, not ${JSON.stringify(text)}.`, {
    code: 'ORRERY_ORDERS_BAD_DURATION',
    help: `Set ${variable} to a whole number of up to nine digits, or leave it unset.`,
  });
}

/** A shipment cannot be booked now, and is tried again. */
export function carrierClosed(): Diagnostic {
  return new Diagnostic('The carrier is closed.', {
    code: 'ORRERY_ORDERS_CARRIER_CLOSED',
    help: 'Open it with POST /carrier/open. Receipts do not wait for it.',
  });
}
