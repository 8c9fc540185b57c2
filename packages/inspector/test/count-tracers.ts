/** Counts the tracers that an app has now. */
export function countTracers(app) {
  const tracers = { count: 0 };
  const add = app.addTracer.bind(app);
  app.addTracer = (tracer) => {
    const remove = add(tracer);
    tracers.count++;
    return () => {
      tracers.count--;
      remove();
    };
  };
  return tracers;
}
