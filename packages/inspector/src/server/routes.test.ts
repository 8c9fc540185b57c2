import { expect, it } from 'vitest';
import { eventually } from '../../test/browser.js';
import { inspect, serve } from '../../test/served.js';

const ROUTES = [
  ['GET', '/'],
  ['GET', '/page.js'],
  ['GET', '/watch'],
  ['POST', '/ask'],
];
const refusal = ({ status, body }) => [status, JSON.parse(body).error.message];

it.each(ROUTES)('refuses %s %s without the token, and from another Host or Origin', async (method, path) => {
  const { send, search, port, host, tracers } = await serve();
  const refused = async (query, headers, what) => {
    const reply = await send(method, path + query, headers);
    expect(refusal(reply)).toEqual([403, expect.stringContaining(`request's ${what}`)]);
    expect(reply.body).not.toContain(search.slice(7));
  };
  const other = (await serve()).search;
  for (const query of ['', '?token=', other, search.slice(0, -1), `${search}a`, '?token=%E2%82%AC%']) {
    await refused(query, {}, 'token');
  }
  for (const name of [`example.test:${port}`, '127.0.0.1', `localhost.example.test:${port}`, `${host}0`]) {
    await refused(search, { host: name }, 'Host');
  }
  for (const origin of [
    'null',
    '',
    'http://example.test',
    'http://127.0.0.1',
    `https://${host}`,
    `http://${host}0`,
  ]) {
    await refused(search, { origin }, 'Origin');
  }
  expect(tracers.count).toBe(0);
});

it('serves the page under either name of loopback, and keeps the token out of Referer and caches', async () => {
  const { send, search, port } = await serve();
  for (const host of [`127.0.0.1:${port}`, `localhost:${port}`]) {
    const { status, headers } = await send('GET', `/${search}`, { host, origin: `http://${host}` });
    expect(status).toBe(200);
    expect(headers).toMatchObject({ 'referrer-policy': 'no-referrer', 'cache-control': 'no-store' });
    expect(headers['content-security-policy']).toMatch(
      /^default-src 'none'(?!.*unsafe).*frame-ancestors 'none'/,
    );
    expect(headers['access-control-allow-origin']).toBeUndefined();
  }
});

it('serves nothing else', async () => {
  const { send, search } = await inspect();
  for (const [method, path] of [
    ['GET', '/ask'],
    ['OPTIONS', '/ask'],
    ['GET', '/package.json'],
    ['GET', '//'],
  ]) {
    expect((await send(method, path + search)).status).toBe(404);
  }
});

it('refuses a body over the limit before it has all arrived', async () => {
  const { begin, finish, send, search } = await inspect();
  const declared = begin('POST', `/ask${search}`, { 'content-length': 65_537 });
  declared.flushHeaders();
  expect((await finish(declared)).status).toBe(413);
  const streamed = begin('POST', `/ask${search}`);
  streamed.write(' '.repeat(65_537));
  expect((await finish(streamed)).status).toBe(413);
  expect((await send('POST', `/ask${search}`, {}, '{"type":"plugins"}'.padEnd(65_536))).status).toBe(200);
});

it('refuses what is not a request, and survives one that is broken off', async () => {
  const { ask, begin, send, search, view, app } = await inspect();
  const broken = begin('POST', `/ask${search}`, { 'content-length': 100 });
  broken.write('{', () => broken.destroy());
  expect(refusal(await send('POST', `/ask${search}`, {}, '{'))).toEqual([
    400,
    expect.stringContaining('The request is not JSON.'),
  ]);
  const filter = { components: [], only: false };
  for (const request of [
    null,
    [],
    { type: 'constructor' },
    { type: ['pause'] },
    { type: 'resources', open: [[]] },
    { type: 'resources', open: Array(101).fill(['0']) },
    { type: 'entities', filter, page: -1, selected: null },
    { type: 'entities', filter: {}, page: 0, selected: null },
    { type: 'setField', entity: 1, component: 0, field: 0, text: 5 },
  ]) {
    expect((await ask(request)).error.code).toBe('ORRERY_INSPECTOR_BAD_REQUEST');
  }
  expect((await view('plugins')).items).toHaveLength(1);
  expect(app.errors()).toEqual([]);
});

it('traces from the first page that watches until the last has gone', async () => {
  const { send, search, watch, tracers } = await serve();
  await send('GET', `/${search}`);
  expect((await send('POST', `/ask${search}`, {}, '{"type":"pause"}')).status).toBe(409);
  expect(tracers.count).toBe(0);
  const [first, ...others] = [await watch(), await watch(), await watch(), await watch()];
  expect(refusal(await send('GET', `/watch${search}`))).toEqual([429, expect.stringContaining('4 pages')]);
  for (const leave of others) leave();
  await send('GET', `/${search}`);
  expect(tracers.count).toBe(1);
  first();
  await eventually(() => tracers.count).toBe(0);
});
