// Refuses the TLS settings that `pg` would ignore, misread, or trip over only when it connects.
import { readFile } from 'node:fs/promises';
import { createSecureContext } from 'node:tls';
import { badTls } from '../errors.js';

const MODES = ['disable', 'prefer', 'require', 'verify-ca', 'verify-full', 'no-verify'];
const FILES = ['sslcert', 'sslkey', 'sslrootcert'];
const CHOICES = new Map([
  ['ssl', ['true', '1', '0', 'no-verify']],
  ['sslmode', MODES],
  ['sslnegotiation', ['postgres', 'direct']],
  ['uselibpqcompat', ['true', 'false']],
]);

function parametersOf(url: string): URLSearchParams {
  return new URLSearchParams(/\?([^#]*)/.exec(url)?.[1]);
}

function checkChoice(what: string, value: string, choices: readonly string[]): void {
  if (!choices.includes(value)) throw badTls(`${what} must be one of ${choices.join(', ')}`);
}

/** Checks the names and values of the TLS settings. With a misspelt one, `pg` would connect in the clear. */
export function checkTlsSettings(url: string): void {
  const parameters = parametersOf(url);
  for (const [name, value] of parameters) {
    const choices = CHOICES.get(name);
    // `pg` takes any other text for true, unless a further parameter decides.
    const isOverruled = name === 'ssl' && parameters.has('sslmode');
    if (choices && !isOverruled) checkChoice(`the parameter "${name}" of the URL`, value, choices);
    if (!choices && !FILES.includes(name) && /ssl|tls/i.test(name))
      throw badTls(`the pg package does not know the parameter ${JSON.stringify(name)} of the URL`);
  }
  if (parameters.has('sslcert') !== parameters.has('sslkey'))
    throw badTls('sslcert and sslkey need each other');
  const { PGSSLMODE } = process.env;
  const urlDecides = ['ssl', 'sslmode', ...FILES].some((name) => parameters.has(name));
  // libpq's "allow" tries without TLS first, and `pg` does just that.
  if (PGSSLMODE && !urlDecides) checkChoice('PGSSLMODE', PGSSLMODE, [...MODES, 'allow']);
}

/** Checks that the files which the URL names can be read, and hold what they should. */
export async function checkTlsFiles(url: string): Promise<void> {
  const parameters = parametersOf(url);
  const [cert, key, ca] = await Promise.all(
    FILES.map(async (name) => {
      const path = parameters.get(name);
      if (!path) return undefined;
      return readFile(path, 'utf8').catch((error) => {
        throw badTls(`the file of ${name} cannot be read`, error);
      });
    }),
  );
  if (parameters.get('sslmode') === 'disable') return;
  if (ca !== undefined && !/-----BEGIN [A-Z\d ]*CERTIFICATE-----/.test(ca))
    throw badTls('the file of sslrootcert holds no PEM certificate');
  try {
    if (cert !== undefined) createSecureContext({ cert, key });
  } catch (error) {
    throw badTls('sslcert and sslkey are not a PEM certificate and its key', error);
  }
}
