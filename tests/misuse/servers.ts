// The servers that the calls of the durable bus reach.
import { afterAll } from 'vitest';
import { hasNats, startNats } from '../support/nats.js';
import { startPostgres } from '../support/postgres.js';

export const [database, broker] = await Promise.all([startPostgres(), hasNats ? startNats() : undefined]);
// Hooks run last first, so the buses have closed by then.
afterAll(() => Promise.all([database.stop(), broker?.stop()]));

export const MESSAGE_ID = '00000000-0000-4000-8000-000000000000';
