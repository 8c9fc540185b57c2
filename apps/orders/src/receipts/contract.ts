import { type Command, command } from '@orrery/bus';

/** Gives the number of receipts for the order with this id. */
export const CountReceipts: Command<string, number> = command('CountReceipts');
