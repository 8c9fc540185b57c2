import { once } from 'node:events';
import { request } from 'node:http';
import { text } from 'node:stream/consumers';
import { App } from '@orrery/app';
import { Inspector, inspectorPlugin } from '@orrery/inspector';
import { onTestFinished } from 'vitest';
import { countTracers } from './count-tracers.js';

/** Gives an app the inspector until the test ends, and talks to that server alone. */
export async function serve(app = new App()) {
  const tracers = countTracers(app);
  const inspector = app.addPlugins(inspectorPlugin({ onListen() {} })).resource(Inspector);
  await inspector.open();
  onTestFinished(() => inspector.close());
  const { port, search, host } = new URL(inspector.url);

  const begin = (method, path, headers = {}) =>
    request({ host: '127.0.0.1', port, method, path, headers, agent: false }).on('error', () => {});
  const finish = async (sent) => {
    const [response] = await once(sent, 'response');
    return { status: response.statusCode, headers: response.headers, body: await text(response) };
  };
  const send = (method, path, headers?, body?) => finish(begin(method, path, headers).end(body));
  /** Does what an open page does, and returns the way to leave. */
  const watch = async () => {
    const sent = begin('GET', `/watch${search}`).end();
    const [response] = await once(sent, 'response');
    response.on('error', () => {});
    return () => void sent.destroy();
  };
  return { app, inspector, tracers, port, host, search, begin, finish, send, watch };
}

/** Serves an app to a page that is already looking. */
export async function inspect(app = new App()) {
  const served = await serve(app);
  const leave = await served.watch();
  const ask = async (message) =>
    JSON.parse((await served.send('POST', `/ask${served.search}`, {}, JSON.stringify(message))).body);
  const view = async (type, more = {}) => {
    const reply = await ask({ type, ...more });
    if (reply.error) throw new Error(reply.error.message);
    return reply.view;
  };
  const entities = (more = {}) =>
    view('entities', { filter: { components: [], only: false }, page: 0, selected: null, ...more });
  return { ...served, leave, ask, view, entities };
}
