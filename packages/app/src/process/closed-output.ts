// Recognises the errors that mean only that nobody reads the program's output any more.
import { fstatSync, writeSync } from 'node:fs';

/** How a write fails once the reader has left: of a pipe, of a socket, and of a pipe on Windows. */
const READER_LEFT: readonly unknown[] = ['EPIPE', 'ECONNRESET', 'EOF'];

/** How work that was writing to the stream fails after that. */
const STREAM_GONE: readonly unknown[] = ['ERR_STREAM_DESTROYED', 'ERR_STREAM_PREMATURE_CLOSE'];

/** Tells the errors that mean "nobody reads stdout or stderr any more", as after `| head`, from all others. */
export class ClosedOutput {
  /** The errors that stdout and stderr raised. An EPIPE from any other stream is a real failure. */
  readonly #raised = new WeakSet<object>();
  #closed = false;

  /** Whether a reader has left. */
  get closed(): boolean {
    return this.#closed;
  }

  /** Takes note of an error that stdout or stderr raised. */
  note(error: NodeJS.ErrnoException, stream: NodeJS.WriteStream): void {
    const hungUp = stream.isTTY && error.code === 'EIO';
    const closedSince = this.#closed && error.code === 'EBADF';
    if (!hungUp && !closedSince && !READER_LEFT.includes(error.code)) return;
    this.#raised.add(error);
    this.#closed = true;
  }

  /** Whether an error, or what caused it, only says that a reader has left. */
  explains(error: unknown): boolean {
    const seen = new Set<unknown>();
    for (let cause = error; cause instanceof Error && !seen.has(cause); cause = cause.cause) {
      seen.add(cause);
      if (isFromFileWrite(cause)) this.#closed = true;
      else if (!this.#raised.has(cause) && !(this.#closed && STREAM_GONE.includes(codeOf(cause)))) continue;
      return true;
    }
    return false;
  }
}

function codeOf(error: Error): unknown {
  return (error as NodeJS.ErrnoException).code;
}

/** `fs.writeSync(1, …)` and its kin pass the streams by. Only `node:fs` starts its messages with the code. */
function isFromFileWrite(error: Error): boolean {
  return codeOf(error) === 'EPIPE' && error.message.startsWith('EPIPE:') && [1, 2].some(mayBeClosed);
}

/** An empty write tests a socket. Nothing tests a pipe without writing to it. */
function mayBeClosed(descriptor: number): boolean {
  try {
    if (fstatSync(descriptor).isFIFO()) return true;
    writeSync(descriptor, '');
    return false;
  } catch (error) {
    // A stream of `fs.createWriteStream` closes its descriptor when it fails.
    return codeOf(error as Error) === 'EPIPE' || codeOf(error as Error) === 'EBADF';
  }
}
