import type { Bus } from '@orrery/bus';
import type { Link } from '../connection/link.js';
import type { Attempts } from './attempts.js';
import type { Subscribers } from './subscribers.js';

/** What the handling of messages needs of its consumer. */
export interface Surroundings {
  readonly bus: Bus;
  readonly link: Link;
  readonly subscribers: Subscribers;
  readonly attempts: Attempts;
  readonly stopping: AbortSignal;
}
