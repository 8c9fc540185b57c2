import { beginFrame, checkSize, endFrame, openFrame } from './frame.js';
import { Writer } from './writer.js';

/** What a replica answers: which state of which feed it has. */
export interface Acknowledgement {
  readonly epoch: number;
  /** 0 in an answer that acknowledges nothing. */
  readonly feed: number;
  readonly tick: number;
}

const MAX_BYTES = 32;

// Asking a small array for its buffer moves it off the heap, which costs more than all the rest. So it is copied here.
const scratch = /* @__PURE__ */ new Writer();

export function writeAcknowledgement({ epoch, feed, tick }: Acknowledgement): Uint8Array<ArrayBuffer> {
  beginFrame(scratch, 'acknowledgement');
  scratch.double(epoch);
  scratch.whole(feed);
  scratch.whole(tick);
  return endFrame(scratch);
}

export function readAcknowledgement(bytes: Uint8Array): Acknowledgement {
  checkSize(bytes, 'acknowledgement', MAX_BYTES);
  scratch.bytes.set(bytes);
  const reader = openFrame(scratch.view, bytes.length, 'acknowledgement');
  const acknowledgement = { epoch: reader.double(), feed: reader.whole(), tick: reader.whole() };
  if (reader.remaining > 0) throw reader.damaged('it goes on past its end');
  return acknowledgement;
}
