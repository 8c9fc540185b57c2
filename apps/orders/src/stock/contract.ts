import { type Command, command } from '@orrery/bus';

/** Takes a quantity out of stock and gives what remains, or fails if there is too little. */
export const ReserveStock: Command<{ sku: string; quantity: number }, number> = command('ReserveStock');

/** Gives how many items have been sold, of all skus together. */
export const CountSold: Command<void, number> = command('CountSold');
