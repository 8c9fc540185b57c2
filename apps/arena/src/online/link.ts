// The page's socket, behind a network that is as bad as the player asks for.
import { key } from '@orrery/containers';

export interface Link {
  /** The milliseconds that are added to each message, in each direction. */
  latency: number;
  /** The share of messages that is dropped, in each direction. */
  loss: number;
  /** Why the page is not in a match, or nothing while it is. */
  trouble: string | undefined;
}

export const Link = key<Link>('Link', () => ({ latency: 0, loss: 0, trouble: 'Connecting…' }));

export type Send = (message: string | Uint8Array<ArrayBuffer>) => void;

const RETRY_MS = 1000;
/** A socket that brings nothing for this long is given up. A browser may take minutes to notice a dead one. */
const SILENT_SECONDS = 10;

/** Calls `giveUp` unless `hear` is called often enough. It counts beats, so a page that has stalled first reads what has come. */
function watchSilence(giveUp: () => void): { hear(): void; stop(): void } {
  let beats = 0;
  const timer = setInterval(() => {
    if (++beats >= SILENT_SECONDS) giveUp();
  }, 1000);
  return {
    hear() {
      beats = 0;
    },
    stop: () => clearInterval(timer),
  };
}

/** Keeps a socket open until the signal aborts. `begin` is called for each new one, and returns what takes its packets. */
export function stayConnected(
  url: string,
  link: Link,
  signal: AbortSignal,
  begin: (send: Send) => (packet: Uint8Array) => void,
): void {
  if (signal.aborted) return;
  const socket = new WebSocket(url);
  socket.binaryType = 'arraybuffer';
  const silence = watchSilence(() => retry('The server has gone silent.'));
  // It does not wait for the socket to close, since that takes an answer from the server.
  const hangUp = (): void => {
    signal.removeEventListener('abort', hangUp);
    silence.stop();
    socket.onopen = socket.onmessage = socket.onclose = null;
    socket.close();
  };
  const retry = (reason: string): void => {
    hangUp();
    link.trouble = `${reason} Trying again…`;
    setTimeout(() => stayConnected(url, link, signal, begin), RETRY_MS);
  };
  signal.addEventListener('abort', hangUp);

  const carry = (deliver: () => void): void => {
    if (Math.random() < link.loss) return;
    const arrive = (): void => {
      if (socket.readyState === WebSocket.OPEN) deliver();
    };
    if (link.latency > 0) setTimeout(arrive, link.latency);
    else arrive();
  };

  socket.onopen = () => {
    const receive = begin((message) => carry(() => socket.send(message)));
    socket.onmessage = ({ data }) => {
      silence.hear();
      carry(() => {
        try {
          receive(new Uint8Array(data));
          link.trouble = undefined;
        } catch (error) {
          // A bad packet changes nothing, and the next may be good.
          link.trouble = (error as Error).message;
        }
      });
    };
  };
  socket.onclose = ({ reason }) => retry(reason || 'No server answers.');
}
