import { once } from 'node:events';
import { readFile } from 'node:fs/promises';
import { createConnection, isIP } from 'node:net';
import { type ConnectionOptions, checkServerIdentity, connect, createSecureContext } from 'node:tls';
import type { NodeConnectionOptions } from '@nats-io/transport-node';
import { badTls } from '../errors.js';

/** What the client hands to Node's `tls.connect`. */
export type Tls = NonNullable<NodeConnectionOptions['tls']> & ConnectionOptions;

/** Node's codes for a failed handshake, and OpenSSL's for a certificate that does not verify. */
const TLS_CODES = /^ERR_(TLS|SSL|OSSL)_|CERT|CRL|^UNABLE_TO_|^INVALID_(CA|PURPOSE)$|^PATH_LENGTH_|^HOSTNAME_/;

const DEFAULT_PORT = 4222;
/** How long a server gets to object to a client's certificate. */
const OBJECTION_TIME = 1000;

function addressOf(server: string): { host: string; port: number } {
  const { hostname, port } = new URL(`nats://${server}`);
  return { host: hostname.replace(/^\[|\]$/g, ''), port: Number(port || DEFAULT_PORT) };
}

/**
 * Reads the files, anew for each connection. The client would read them while nothing listens for the errors
 * of its socket, so a connection that was reset just then would end the process.
 */
export async function loadTls({ caFile, certFile, keyFile, ...rest }: Tls): Promise<Tls> {
  try {
    const tls: ConnectionOptions = { ...rest };
    if (caFile) tls.ca = await readFile(caFile);
    if (certFile) tls.cert = await readFile(certFile);
    if (keyFile) tls.key = await readFile(keyFile);
    createSecureContext(tls);
    return tls as Tls;
  } catch (error) {
    throw badTls(error);
  }
}

/** For an IP address the client checks the certificate against "localhost", which is right for loopback alone. */
export function checkIdentityOf(server: string, tls: Tls): Tls {
  const { host } = addressOf(server);
  if (!isIP(host) || tls.servername) return tls;
  const isLoopback = host === '::1' || host.startsWith('127.');
  return {
    host,
    checkServerIdentity(_, certificate) {
      const mismatch = checkServerIdentity(host, certificate);
      return isLoopback && !checkServerIdentity('localhost', certificate) ? undefined : mismatch;
    },
    ...tls,
  };
}

/** Whether a connection failed because the two sides disagree about TLS, which waiting does not mend. */
export function isTlsFailure(error: unknown): boolean {
  if (!(error instanceof Error)) return false;
  const { code = '', message, cause } = error as NodeJS.ErrnoException;
  return TLS_CODES.test(code) || message.includes("'tls'") || isTlsFailure(cause);
}

/**
 * Under TLS 1.3 a server objects to a client's certificate after the handshake, and the reset that follows hides
 * why. Given a reset, this shakes hands once more and only listens. It gives the objection, or else the same error.
 */
export async function explainReset(error: unknown, server: string, tls: Tls): Promise<unknown> {
  if (!['ECONNRESET', 'EPIPE'].includes(Object(error).code)) return error;
  const signal = AbortSignal.timeout(OBJECTION_TIME);
  const address = addressOf(server);
  const socket = createConnection(address).on('error', () => {});
  try {
    await once(socket, tls.handshakeFirst ? 'connect' : 'data', { signal });
    const secured = connect({ host: address.host, ...tls, socket }).on('error', () => {});
    await once(secured.resume(), 'close', { signal });
    return error;
  } catch (objection) {
    return isTlsFailure(objection) ? objection : error;
  } finally {
    socket.destroy();
  }
}
