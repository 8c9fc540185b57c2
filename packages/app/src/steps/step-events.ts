// The events that `FixedUpdate` reads while its steps are driven. They age by steps, so frames make no difference.
import type { EventReader, EventType } from '@orrery/events';
import type { EventTap } from '../event/channels.js';

/** An event that was sent or emitted in a fixed step. */
export interface SentEvent {
  readonly type: EventType;
  readonly payload: unknown;
}

/** The events of one type, numbered from the first. Each lasts to the end of the step after its own. */
class StepLog<T> {
  items: T[] = [];
  start = 0;
  #lastStepEnd = 0;
  /** What has come from outside the steps since the last one. No replay would send it again. */
  #arrivals: T[] = [];
  /** The arrivals that a rewind has taken out of `items`. They wait for the next step that is not quiet. */
  #waiting: T[] = [];

  get end(): number {
    return this.start + this.items.length;
  }

  /** Adds an event from outside the steps. */
  receive(item: T): void {
    if (this.#waiting.length > 0) this.#waiting.push(item);
    else {
      this.items.push(item);
      this.#arrivals.push(item);
    }
  }

  beginStep(quietly: boolean): void {
    this.#arrivals.length = 0;
    if (!quietly) for (const item of this.#waiting.splice(0)) this.items.push(item);
  }

  endStep(): void {
    this.#dropBefore(this.#lastStepEnd);
    this.#lastStepEnd = this.end;
  }

  clear(): void {
    this.#dropBefore(this.end);
    this.#arrivals.length = this.#waiting.length = 0;
  }

  #dropBefore(number: number): void {
    if (number <= this.start) return;
    this.items = this.items.slice(number - this.start);
    this.start = number;
  }

  checkpoint(): () => void {
    const [items, start, lastStepEnd] = [[...this.items], this.start, this.#lastStepEnd];
    return () => {
      for (const item of this.#arrivals.splice(0)) this.#waiting.push(item);
      [this.items, this.start, this.#lastStepEnd] = [[...items], start, lastStepEnd];
    };
  }
}

class StepReader<T> implements EventReader<T> {
  readonly #log: StepLog<T>;
  #cursor: number;
  #missed = 0;

  constructor(log: StepLog<T>, cursor: number) {
    this.#log = log;
    this.#cursor = cursor;
  }

  get length(): number {
    return this.#log.end - this.#catchUp();
  }

  get missed(): number {
    this.#catchUp();
    return this.#missed;
  }

  read(): T[] {
    return [...this];
  }

  clear(): void {
    this.#catchUp();
    this.#cursor = this.#log.end;
  }

  *[Symbol.iterator](): Generator<T, void> {
    const log = this.#log;
    for (const { end } = log; this.#catchUp() < end; ) yield log.items[this.#cursor++ - log.start]!;
  }

  checkpoint(): () => void {
    const [cursor, missed, restoreLog] = [this.#cursor, this.#missed, this.#log.checkpoint()];
    return () => {
      [this.#cursor, this.#missed] = [cursor, missed];
      restoreLog();
    };
  }

  #catchUp(): number {
    // A reader that was added after the moment of a rewind may be past the end.
    const cursor = Math.min(Math.max(this.#cursor, this.#log.start), this.#log.end);
    this.#missed += Math.max(cursor - this.#cursor, 0);
    this.#cursor = cursor;
    return cursor;
  }
}

/** Feeds the readers of `FixedUpdate`, and notes what each step sends. */
export class StepEvents implements EventTap {
  /** Whether the driver is running. What is sent between its steps is its own affair. */
  isDriving = false;
  readonly #logs = new Map<EventType, StepLog<unknown>>();
  readonly #readers = new WeakMap<object, StepReader<unknown>>();
  #step: { readonly sent: SentEvent[]; readonly quietly: boolean } | undefined;
  #isAnnouncing = false;
  #isMuted = false;

  take(type: EventType, payload: unknown): boolean {
    if (this.#isAnnouncing) return false;
    if (this.#isMuted) return true;
    const log = this.#logs.get(type);
    if (this.isDriving) log?.items.push(payload);
    else log?.receive(payload);
    this.#step?.sent.push({ type, payload });
    return this.#step?.quietly === true;
  }

  readerFor<Payload>(type: EventType<Payload>, usual: EventReader<Payload>): EventReader<Payload> {
    let reader = this.#readers.get(usual);
    if (!reader) {
      const log = this.#logs.get(type) ?? new StepLog();
      // What the usual reader has yet to read is the latest that was sent. The log may lack the start of it.
      const unread = usual.read();
      const lacking = unread.slice(0, Math.max(unread.length - log.items.length, 0));
      log.items = [...lacking, ...log.items];
      log.start -= lacking.length;
      reader = new StepReader(log, log.end - unread.length);
      this.#logs.set(type, log);
      this.#readers.set(usual, reader);
    }
    // It takes over again if the steps are no longer driven.
    usual.clear();
    return reader as EventReader<Payload>;
  }

  aside<T>(callSubscribers: () => T): T {
    const step = this.#step;
    this.#step = undefined;
    try {
      return callSubscribers();
    } finally {
      this.#step = step;
    }
  }

  drop(): void {
    for (const log of this.#logs.values()) log.clear();
  }

  /** Runs a step, and returns what it sent. */
  during(step: () => void, quietly: boolean): SentEvent[] {
    const sent: SentEvent[] = [];
    this.#step = { sent, quietly };
    for (const log of this.#logs.values()) log.beginStep(quietly);
    try {
      step();
    } finally {
      this.#step = undefined;
      for (const log of this.#logs.values()) log.endStep();
    }
    return sent;
  }

  /** Drops all that is sent meanwhile. */
  mute(work: () => void): void {
    const wasMuted = this.#isMuted;
    this.#isMuted = true;
    try {
      work();
    } finally {
      this.#isMuted = wasMuted;
    }
  }

  /** Sends past the readers of `FixedUpdate`. */
  bypass(send: () => void): void {
    this.#isAnnouncing = true;
    try {
      send();
    } finally {
      this.#isAnnouncing = false;
    }
  }
}
