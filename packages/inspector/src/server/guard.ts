import { createHash, randomBytes, timingSafeEqual } from 'node:crypto';
import type { IncomingHttpHeaders } from 'node:http';
import type { Diagnostic } from '@orrery/diagnostics';
import { forbidden } from '../errors.js';

/** Decides who may talk to one listening server. */
export class Guard {
  readonly token: string = randomBytes(24).toString('base64url');
  readonly #hosts: readonly string[];

  constructor(port: number) {
    this.#hosts = ['127.0.0.1', 'localhost'].map((name) => new URL(`http://${name}:${port}`).host);
  }

  /** Why a request is refused, if it is. The Host stops DNS rebinding, and the Origin stops other sites. */
  refusal({ host = '', origin }: IncomingHttpHeaders, token: string): Diagnostic | undefined {
    if (!this.#hosts.includes(host)) return forbidden('Host');
    if (origin !== undefined && origin !== `http://${host}`) return forbidden('Origin');
    // Digests have one length, which the constant-time comparison needs.
    return timingSafeEqual(digest(token), digest(this.token)) ? undefined : forbidden('token');
  }
}

function digest(text: string): Buffer {
  return createHash('sha256').update(text).digest();
}
