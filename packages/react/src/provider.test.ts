import { App, Time } from '@orrery/app';
import { key } from '@orrery/containers';
import { ChildOf, component, query } from '@orrery/ecs';
import { event } from '@orrery/events';
import { load, save } from '@orrery/snapshot';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { allowComplaints, displayFrames, game, reacts, waitingForDisplay } from '../test/reacts.js';

const Count = component('Count', { value: 'i32' });
const counters = query({ count: Count });
const Title = key('Title', () => ({ text: 'first' }));
const Said = event('Said');

/** Counts the tracers that the app has been given and still has. */
function countTracers(app) {
  const tracers = new Set();
  const add = app.addTracer.bind(app);
  app.addTracer = (tracer) => {
    const remove = add(tracer);
    tracers.add(tracer);
    return () => tracers.delete(tracer) && remove();
  };
  return tracers;
}

describe.each(reacts)('with React $major', (kit) => {
  const { React, h, act, mount, mountHook, frame, AppProvider, hydrateRoot, renderToString } = kit;
  const { useApp, useComponent, useEvent, useQuery, useRefresh, useResource, useTargets } = kit;

  const Row = ({ entity }) => h('li', null, useComponent(entity, Count)?.value, useTargets(entity, ChildOf));
  function Page() {
    useEvent(Said, () => {});
    const rows = useQuery(counters).map((entity) => h(Row, { key: entity, entity }));
    return h('ul', null, useResource(Title).text, ...rows);
  }

  function counting(value) {
    const { app, world } = game();
    app.initResource(Title).registerType(Count, Title);
    return { app, world, entity: world.spawn(Count({ value })) };
  }

  it('throws a coded error without a provider', () => {
    expect(() => renderToString(h(Page))).toThrow(
      expect.objectContaining({ code: 'ORRERY_REACT_NO_PROVIDER' }),
    );
  });

  it('moves the hooks to another app, and lets go of the first', async () => {
    const [first, second] = [counting(1), counting(2)];
    const tracers = countTracers(first.app);
    const view = await mount(first.app, h(Page));
    await view.render(h(Page), second.app);
    expect([view.text(), tracers.size, first.app.hasListeners(Said)]).toEqual(['first2', 0, false]);
    second.world.set(second.entity, Count, { value: 3 });
    await frame(second.app);
    expect(view.text()).toBe('first3');
  });

  it('gives the app and a refresh that stay the same and cause no render', async () => {
    const app = new App();
    const { renders, rerender } = await mountHook(app, () => [useApp() === app, useRefresh()]);
    await frame(app);
    await rerender();
    expect(renders).toEqual([[true, expect.any(Function)], renders[0]]);
    expect(waitingForDisplay()).toBe(0);
  });

  describe('outside frames', () => {
    it('shows writes while the app is paused, and renders nothing while there are none', async () => {
      const { app, world, entity } = counting(1);
      const { renders } = await mountHook(
        app,
        () => useComponent(entity, Count).value + useResource(Title).text,
      );
      await frame(app);
      app.paused = true;
      world.set(entity, Count, { value: 2 });
      app.resource(Title).text = 'second';
      await frame(app);
      await act(() => displayFrames(2));
      await act(() => displayFrames(5));
      expect(renders).toEqual(['1first', '2second']);
    });

    it('renders a write between frames together with the next frame', async () => {
      const { app, world, entity } = counting(1);
      const { renders } = await mountHook(app, () => [
        useComponent(entity, Count).value,
        useResource(Time).frame,
      ]);
      await frame(app);
      world.set(entity, Count, { value: 2 });
      await act(() => displayFrames(1));
      await frame(app);
      expect(renders).toEqual([
        [1, 0],
        [1, 1],
        [2, 2],
      ]);
    });

    it('uses a timer where there is no display', async () => {
      vi.stubGlobal('requestAnimationFrame', undefined);
      vi.useFakeTimers({ toFake: ['setInterval', 'clearInterval'] });
      onTestFinished(() => void vi.useRealTimers().unstubAllGlobals());
      const { app, world, entity } = counting(1);
      const view = await mount(app, h(Page));
      world.set(entity, Count, { value: 2 });
      await act(() => vi.advanceTimersToNextTimer());
      expect(view.text()).toBe('first2');
      await view.unmount();
      expect(vi.getTimerCount()).toBe(0);
    });

    it('shows a write within the event that made it, given a refresh', async () => {
      const { app, world, entity } = counting(1);
      function Stepper() {
        const refresh = useRefresh();
        const onClick = () => {
          world.set(entity, Count, { value: 2 });
          refresh();
        };
        return h('button', { onClick }, useComponent(entity, Count).value);
      }
      const view = await mount(app, h(Stepper));
      await act(() => view.container.firstChild.click());
      expect(view.text()).toBe('2');
    });

    it('misses no write between a render and its subscription', async () => {
      const { app, world, entity } = counting(1);
      function Writer() {
        React.useLayoutEffect(() => {
          world.set(entity, Count, { value: 2 });
          app.resource(Title).text = 'second';
        }, []);
        return h(Page);
      }
      expect((await mount(app, h(Writer))).text()).toBe('second2');
    });
  });

  describe.each([
    ['StrictMode', React.StrictMode],
    ['no StrictMode', React.Fragment],
  ])('under %s', (_, Mode) => {
    it('stays live, and leaves nothing in the app once the last hook is gone', async () => {
      const { app, world, entity } = counting(1);
      const tracers = countTracers(app);
      const [view, other] = [
        await mount(app, h(Mode, null, h(Page))),
        await mount(app, h(Mode, null, h(Page))),
      ];
      expect([tracers.size, waitingForDisplay()]).toEqual([1, 1]);
      await other.unmount();
      world.set(entity, Count, { value: 2 });
      await frame(app);
      expect(view.text()).toBe('first2');
      await view.render('the provider stays');
      expect([tracers.size, waitingForDisplay(), app.hasListeners(Said)]).toEqual([0, 0, false]);
      world.set(entity, Count, { value: 3 });
      await view.render(h(Mode, null, h(Page)));
      expect(view.text()).toBe('first3');
    });
  });

  it.runIf(React.Activity)(
    'catches up when a hidden Activity shows again, beside one that stayed',
    async () => {
      const { app, world, entity } = counting(1);
      const Heading = () => useResource(Title).text;
      const Kept = React.memo(() => [h(Heading, { key: 1 }), h(Row, { key: 2, entity })]);
      const page = (mode) => [h(Kept, { key: 1 }), h(React.Activity, { key: 2, mode }, h(Kept))];
      const view = await mount(app, page('visible'));
      await view.render(page('visible'));
      await view.render(page('hidden'));
      world.set(entity, Count, { value: 2 });
      app.resource(Title).text = 'second';
      await frame(app);
      await view.render(page('visible'));
      expect(view.text()).toBe('second2second2');
    },
  );

  it('keeps nothing of a render that suspends, and shows the present when it resumes', async () => {
    const { app, world, entity } = counting(1);
    const tracers = countTracers(app);
    let resume;
    const code = new Promise((resolve) => {
      resume = () => resolve({ default: () => '!' });
    });
    const view = await mount(
      app,
      h(React.Suspense, { fallback: 'wait' }, h(Page), h(React.lazy(() => code))),
    );
    expect([view.text(), tracers.size]).toEqual(['wait', 0]);
    world.set(entity, Count, { value: 2 });
    await frame(app);
    await act(resume);
    expect(view.text()).toBe('first2!');
  });

  it('stops reading what an unmounted component read, and lets its values be collected', async () => {
    const { app, world, entity } = counting(1);
    await mountHook(app, () => useResource(Title));
    const values = [];
    function Reader() {
      values.push(new WeakRef(useComponent(entity, Count)));
      return null;
    }
    const view = await mount(app, h(Reader));
    await view.unmount();
    renderToString(h(AppProvider, { app }, h(Reader)));
    const get = vi.spyOn(world, 'get');
    await frame(app);
    expect(get).not.toHaveBeenCalled();
    await vi.waitFor(() => {
      globalThis.gc();
      expect(values[1].deref()).toBeUndefined();
    }, 30_000);
  });

  describe('on a server', () => {
    const html = (app) => renderToString(h(AppProvider, { app }, h(Page)));

    it('renders the app as it is at each request, and subscribes to nothing', () => {
      const { app, world, entity } = counting(1);
      const tracers = countTracers(app);
      expect(html(app)).toBe('<ul>first<li>1</li></ul>');
      world.set(entity, Count, { value: 2 });
      expect(html(app)).toBe('<ul>first<li>2</li></ul>');
      expect([tracers.size, waitingForDisplay(), app.hasListeners(Said)]).toEqual([0, 0, false]);
    });

    it.each(['waits', 'has run on'])('hydrates the markup in place while the app %s', async (when) => {
      const server = counting(7);
      const { app, world } = counting(0);
      const serverApp = when === 'waits' ? undefined : counting(0).app;
      for (const each of [app, serverApp]) if (each) load(each, save(server.app));
      const container = document.createElement('div');
      container.innerHTML = html(server.app);
      const item = container.querySelector('li');
      if (serverApp) {
        world.set(server.entity, Count, { value: 8 });
        app.resource(Title).text = 'second';
      }
      const onRecoverableError = vi.fn();
      await act(() => {
        const root = hydrateRoot(container, h(AppProvider, { app, serverApp }, h(Page)), {
          onRecoverableError,
        });
        onTestFinished(() => act(() => root.unmount()));
      });
      expect(container.textContent).toBe(serverApp ? 'second8' : 'first7');
      world.set(server.entity, Count, { value: 9 });
      await frame(app);
      expect([item.textContent, container.contains(item)]).toEqual(['9', true]);
      expect(onRecoverableError).not.toHaveBeenCalled();
    });
  });

  it('recovers when a boundary tries again after the resource is back', async () => {
    allowComplaints();
    const { app } = counting(1);
    const view = await mount(app, h(kit.Boundary, { key: 1 }, h(Page)));
    app.removeResource(Title);
    await frame(app);
    expect(view.text()).toBe('caught ORRERY_APP_MISSING_RESOURCE');
    app.initResource(Title);
    await view.render(h(kit.Boundary, { key: 2 }, h(Page)));
    expect(view.text()).toBe('first1');
  });
});
