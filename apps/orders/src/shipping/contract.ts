import { type Command, command } from '@orrery/bus';

/** Gives the number of shipments for the order with this id. */
export const CountShipments: Command<string, number> = command('CountShipments');

/** Says whether the carrier takes shipments. */
export const SetCarrierOpen: Command<boolean, void> = command('SetCarrierOpen');
