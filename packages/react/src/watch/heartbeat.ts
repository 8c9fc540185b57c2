/** The period where there is no display, as in Node. */
const PERIOD_MS = 16;

/** Calls `beat` for each of the display's frames, until the returned function is called. It keeps no process alive. */
export function startHeartbeat(beat: () => void): () => void {
  if (typeof requestAnimationFrame !== 'function') {
    const timer = setInterval(beat, PERIOD_MS);
    timer.unref?.();
    return () => clearInterval(timer);
  }
  const tick = (): void => {
    // Asked for first, so that `beat` can end it.
    request = requestAnimationFrame(tick);
    beat();
  };
  let request = requestAnimationFrame(tick);
  return () => cancelAnimationFrame(request);
}
