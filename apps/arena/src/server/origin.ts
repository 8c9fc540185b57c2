import type { IncomingHttpHeaders } from 'node:http';
import { isIP } from 'node:net';

/** Host names as in Vite's `allowedHosts`: one with a leading dot covers its subdomains, and `true` covers all. */
export type AllowedHosts = readonly string[] | true;

/**
 * Whether a request comes from a page that this server gave out. Any site can point a name of its own at
 * this machine, so the host must also be an address, `localhost` or an allowed name.
 */
export function isOwnPage({ origin = '', host }: IncomingHttpHeaders, allowed: AllowedHosts): boolean {
  if (!URL.canParse(origin)) return false;
  const page = new URL(origin);
  if (page.host !== host) return false;
  if (allowed === true || isIP(page.hostname.replace(/^\[|\]$/g, ''))) return true;
  return ['.localhost', ...allowed].some((name) =>
    name.startsWith('.') ? `.${page.hostname}`.endsWith(name) : page.hostname === name,
  );
}
