import type { Entity } from '../entity.js';
import { Listeners } from '../events/listeners.js';
import { Storage } from '../storage/storage.js';
import { type Notice, Notices } from './notices.js';
import { Rechecks } from './rechecks.js';

/** The whole state of a world: its storage, and the changes that are under way. */
export class Core extends Storage {
  readonly notices: Notices = new Notices(this.rejections);
  readonly rechecks: Rechecks = new Rechecks(this.notices);
  readonly listeners: Listeners = new Listeners();
  /** Entities whose despawn has begun, while their observers run and their dependants go. */
  readonly dying: Set<Entity> = new Set();
  /** Counts the imports that replaced its contents. An id from before one may now mean another entity. */
  replacements = 0;
  /** Whether rows are guarded against use past their step. */
  checks = false;

  /** Whether observers are being told of a change or a load, so that the world is not at rest. */
  get isMidChange(): boolean {
    const { notices } = this;
    return notices.count !== 0 || notices.inLoad || this.dying.size !== 0 || this.rechecks.running !== 0;
  }

  /** Delivers the notices of values that are in place, and ends the change. */
  complete(posted: readonly Notice[]): void {
    if (posted.length === 0 && this.rechecks.isEmpty) return;
    const mark = this.notices.failures.length;
    for (const notice of posted) this.notices.deliver(notice);
    this.finish(posted, mark);
  }

  /** Ends a change, then throws what observers have thrown since the failures numbered `mark`. */
  finish(posted: readonly Notice[], mark: number): void {
    const { notices } = this;
    notices.withdraw(posted);
    // Observers of queries wait for the outermost change, so that they never see half of one.
    if (notices.count === 0 && this.dying.size === 0) this.rechecks.run();
    notices.rethrow(mark);
  }
}
