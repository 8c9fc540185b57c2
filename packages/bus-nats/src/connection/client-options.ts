// Checks the option `connection`. The client ignores what it does not know, and would connect without it.
import type { NodeConnectionOptions } from '@nats-io/transport-node';
import { check } from '../errors.js';

const FLAGS = [
  'debug',
  'ignoreAuthErrorAbort',
  'ignoreClusterUpdates',
  'noAsyncTraces',
  'noEcho',
  'noRandomize',
  'pedantic',
  'resolve',
  'verbose',
] as const;
const TEXTS = ['inboxPrefix', 'name', 'pass', 'token', 'user'] as const;
const NUMBERS = [
  'maxPingOut',
  'maxReconnectAttempts',
  'pingInterval',
  'reconnectJitter',
  'reconnectJitterTLS',
  'reconnectTimeWait',
  'timeout',
] as const;
const FUNCTIONS = ['reconnectDelayHandler', 'reconnectToServer'] as const;
const TYPES = { boolean: FLAGS, string: TEXTS, number: NUMBERS, function: FUNCTIONS };

/** The client's own, and then those of Node's `tls.connect`, to which it hands them all. */
const TLS_OPTIONS = [
  ...['ca', 'caFile', 'cert', 'certFile', 'key', 'keyFile', 'handshakeFirst', 'rejectUnauthorized'],
  ...['ALPNProtocols', 'allowPartialTrustChain', 'checkServerIdentity', 'ciphers', 'crl', 'ecdhCurve'],
  ...['maxVersion', 'minDHSize', 'minVersion', 'passphrase', 'pfx', 'secureContext', 'secureOptions'],
  ...['secureProtocol', 'servername', 'sigalgs'],
];

const AUTHENTICATOR_HELP =
  'Fetch the credentials before the bus starts, and have the authenticator return the latest ones.';

/** Joins what the URL says with the option `connection`, in which a member that is undefined says nothing. */
export function readConnection(
  address: NodeConnectionOptions,
  given: NodeConnectionOptions,
): NodeConnectionOptions {
  const known = [...FLAGS, ...TEXTS, ...NUMBERS, ...FUNCTIONS, 'authenticator', 'tls'] as const;
  check.options('the connection', given, known);
  for (const [type, names] of Object.entries(TYPES)) {
    const wrong = names.find((name) => ![type, 'undefined'].includes(typeof given[name]));
    // The value stays out of the message, since it may be a password.
    if (wrong) throw check.badArgument(`The option "connection.${wrong}"`, `a ${type}`);
  }
  const options = { ...address, ...withoutUndefined(given) };
  if (address.tls && !options.tls)
    throw check.badArgument('The option "connection.tls"', 'on for a tls:// URL');
  if (options.tls) options.tls = readTls(options.tls);
  if (options.authenticator) options.authenticator = readAuthenticators(options.authenticator);
  return options;
}

function readTls(given: NonNullable<NodeConnectionOptions['tls']> | true): NodeConnectionOptions['tls'] {
  if (given === true) return {};
  check.options<Record<string, unknown>>('TLS', given as Record<string, unknown>, TLS_OPTIONS);
  const tls = withoutUndefined(given);
  for (const name of ['handshakeFirst', 'rejectUnauthorized'] as const) {
    if (typeof (tls[name] ?? false) !== 'boolean')
      throw check.badArgument(`The option "tls.${name}"`, 'true or false', tls[name]);
  }
  if (!(tls.cert || tls.certFile) !== !(tls.key || tls.keyFile))
    throw check.badArgument('The option "connection.tls"', 'given a certificate and its key, or neither');
  return tls;
}

/** The client would take an authenticator's promise for empty credentials, and leave its rejection unhandled. */
function readAuthenticators(
  given: NonNullable<NodeConnectionOptions['authenticator']>,
): NodeConnectionOptions['authenticator'] {
  return [given].flat().map((authenticate) => {
    check.syncFunction('An authenticator', authenticate, AUTHENTICATOR_HELP);
    return (nonce?: string) => check.syncResult('An authenticator', authenticate(nonce), AUTHENTICATOR_HELP);
  });
}

function withoutUndefined<T extends object>(options: T): T {
  return Object.fromEntries(Object.entries(options).filter(([, value]) => value !== undefined)) as T;
}
