import type { IncomingMessage } from 'node:http';
import { badJson, bodyTooLarge } from '../errors.js';

const MAX_BODY_BYTES = 65_536;
const decoder = new TextDecoder('utf-8', { fatal: true });

/** An oversized body is refused at once and read on into nothing, so that its sender still gets the answer. */
function readBody(request: IncomingMessage): Promise<Buffer> {
  return new Promise((resolve, reject) => {
    const chunks: Buffer[] = [];
    let size = 0;
    if (Number(request.headers['content-length']) > MAX_BODY_BYTES) reject(bodyTooLarge(MAX_BODY_BYTES));
    request
      .on('data', (chunk: Buffer) => {
        if (size > MAX_BODY_BYTES) return;
        size += chunk.length;
        if (size > MAX_BODY_BYTES) reject(bodyTooLarge(MAX_BODY_BYTES));
        else chunks.push(chunk);
      })
      .on('end', () => resolve(Buffer.concat(chunks)))
      .on('error', (error) => reject(badJson(error)));
  });
}

/** Unlike Hono's `json()`, this refuses bytes that are not UTF-8, which would turn into another sku. */
export async function readJson(request: IncomingMessage): Promise<unknown> {
  const body = await readBody(request);
  try {
    return JSON.parse(decoder.decode(body));
  } catch (error) {
    throw badJson(error);
  }
}
