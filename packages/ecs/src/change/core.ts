import type { Entity } from '../entity.js';
import { Storage } from '../storage/storage.js';
import { Notices } from './notices.js';

/** The whole state of a world: its storage, and the changes that are under way. */
export class Core extends Storage {
  readonly notices: Notices = new Notices(this.rejections);
  /** Entities whose despawn has begun, while their observers run and their dependants go. */
  readonly dying: Set<Entity> = new Set();
  /** Counts the imports that replaced its contents. An id from before one may now mean another entity. */
  replacements = 0;
}
