/**
 * A resource that the app holds on to, such as `Time` or the value of a state. It saves itself as plain data,
 * and a load restores it in place. The app's declarations leave these methods out.
 */
export interface Restorable {
  savedState(): unknown;
  /** Throws unless the data fits. Otherwise returns the function that takes it on, which cannot fail. */
  prepareRestore(data: unknown): () => void;
}

/** Whether a resource saves and restores itself. */
export function isRestorable(value: unknown): value is Restorable {
  const { savedState, prepareRestore } = Object(value) as Partial<Restorable>;
  return typeof savedState === 'function' && typeof prepareRestore === 'function';
}
