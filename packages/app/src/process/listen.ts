/** Adds a listener to a Node emitter, and returns the function that removes it. */
export function listen(
  source: NodeJS.EventEmitter,
  name: string,
  listener: (value: never) => void,
): () => void {
  source.on(name, listener as () => void);
  return () => source.off(name, listener as () => void);
}
