import { type Command, command } from '@orrery/bus';
import { type EventType, event } from '@orrery/events';

/** An order that waits for its payment. */
export interface Unpaid {
  readonly id: string;
  readonly sku: string;
}

/** Notes that an order is to be paid, and has its customer reminded if that takes too long. */
export const AwaitPayment: Command<Unpaid, void> = command('AwaitPayment');

/** Marks the order with this id as paid. */
export const Pay: Command<string, void> = command('Pay');

/** Gives the state of the payment for the order with this id. */
export const GetPayment: Command<string, { paid: boolean; reminders: number }> = command('GetPayment');

/** Raised with a delay when an order is placed, and cancelled when it is paid. */
export const PaymentOverdue: EventType<Unpaid> = event('PaymentOverdue');
