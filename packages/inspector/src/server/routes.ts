import type { IncomingMessage, ServerResponse } from 'node:http';
import type { Diagnostic } from '@orrery/diagnostics';
import { badRequest, tooManyPages } from '../errors.js';
import type { Probe } from '../probe/probe.js';
import { problemOf } from '../probe/problem.js';
import type { Guard } from './guard.js';
import { MAX_BODY, readBody } from './read-body.js';

/** page-script.ts as one bundle. The build puts it here. */
declare const PAGE_SCRIPT: string;

/** Each page holds a connection, and a browser allows six to one host. */
const MAX_PAGES = 4;

const HEADERS = {
  'Cache-Control': 'no-store',
  'Content-Security-Policy':
    "default-src 'none'; script-src 'self'; connect-src 'self'; img-src data:; base-uri 'none'; " +
    "form-action 'none'; frame-ancestors 'none'; require-trusted-types-for 'script'",
  'Cross-Origin-Opener-Policy': 'same-origin',
  'Cross-Origin-Resource-Policy': 'same-origin',
  'Referrer-Policy': 'no-referrer',
  'X-Content-Type-Options': 'nosniff',
};

/** Answers the requests of one listening server. */
export class Routes {
  readonly #guard: Guard;
  readonly #attach: () => Probe;
  readonly #pages = new Set<ServerResponse>();
  #probe: Probe | undefined;

  constructor(guard: Guard, attach: () => Probe) {
    this.#guard = guard;
    this.#attach = attach;
  }

  async handle(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const [path, search] = request.url!.split('?', 2);
    const refusal = this.#guard.refusal(request.headers, new URLSearchParams(search).get('token') ?? '');
    if (refusal) return refuse(response, 403, refusal);
    switch (`${request.method} ${path}`) {
      case 'GET /':
        return send(response, 200, 'text/html', page(this.#guard.token));
      case 'GET /page.js':
        return send(response, 200, 'text/javascript', PAGE_SCRIPT);
      case 'GET /watch':
        return this.#watch(response);
      case 'POST /ask':
        return this.#ask(request, response);
      default:
        return refuse(response, 404, badRequest('is for nothing that the inspector serves'));
    }
  }

  /** Stops tracing, whoever is still looking. */
  detach(): void {
    this.#probe?.detach();
    this.#probe = undefined;
  }

  /** A page holds this response open, so its end tells that the page has gone, with no timer. */
  #watch(response: ServerResponse): void {
    if (this.#pages.size === MAX_PAGES) {
      refuse(response, 429, tooManyPages(MAX_PAGES));
      return;
    }
    this.#pages.add(response);
    this.#probe ??= this.#attach();
    response.on('close', () => {
      this.#pages.delete(response);
      if (this.#pages.size === 0) this.detach();
    });
    response.writeHead(200, { ...HEADERS, 'Content-Type': 'text/event-stream' }).write(':\n\n');
  }

  async #ask(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const body = await readBody(request);
    if (body === undefined) return refuse(response, 413, badRequest(`is larger than ${MAX_BODY} bytes`));
    if (!this.#probe) return refuse(response, 409, badRequest('comes while no page is watching'));
    let parsed: unknown;
    try {
      parsed = JSON.parse(body);
    } catch {
      return refuse(response, 400, badRequest('is not JSON'));
    }
    send(response, 200, 'application/json', JSON.stringify(this.#probe.answer(parsed)));
  }
}

function page(token: string): string {
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width">
<meta name="color-scheme" content="dark">
<title>Orrery inspector</title>
<link rel="icon" href="data:,">
<script defer src="/page.js?token=${token}"></script>
</html>`;
}

function send(response: ServerResponse, status: number, type: string, body: string): void {
  response.writeHead(status, { ...HEADERS, 'Content-Type': `${type}; charset=utf-8` }).end(body);
}

/** It closes the connection, so that the rest of a refused body is not read. */
function refuse(response: ServerResponse, status: number, error: Diagnostic): void {
  response.setHeader('Connection', 'close');
  send(response, status, 'application/json', JSON.stringify({ error: problemOf(error) }));
}
