import type { NodeConnectionOptions } from '@nats-io/transport-node';
import { check } from '../errors.js';

/** The client takes only the host from a URL, so its credentials and scheme become options here. */
export function readUrl(text: string): NodeConnectionOptions {
  try {
    const urls = text
      .split(',')
      .map((part) => part.trim())
      .map((part) => new URL(part.includes('://') ? part : `nats://${part}`));
    if (urls.every(({ protocol, hostname }) => /^(nats|tls):$/.test(protocol) && hostname !== '')) {
      const secure = urls.some(({ protocol }) => protocol === 'tls:');
      return { servers: urls.map(({ host }) => host), ...credentialsOf(urls), ...(secure && { tls: {} }) };
    }
  } catch {
    // The parser's error quotes the URL, password included.
  }
  throw check.badArgument(
    'The option "url"',
    'an address such as nats://host:4222, or several with commas between',
  );
}

function credentialsOf(urls: readonly URL[]): NodeConnectionOptions {
  const url = urls.find(({ username }) => username !== '');
  if (!url) return {};
  const user = decodeURIComponent(url.username);
  return url.password === '' ? { token: user } : { user, pass: decodeURIComponent(url.password) };
}
