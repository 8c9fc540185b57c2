/** Resolves to whether the work ended within `ms`, and rejects if it failed in that time. */
export function within(ms: number, work: Promise<unknown>): Promise<boolean> {
  return new Promise((resolve, reject) => {
    // A longer delay would overflow the timer and fire at once.
    const timer = ms < 2 ** 31 ? setTimeout(resolve, ms, false) : undefined;
    void work.then(() => resolve(true), reject).then(() => clearTimeout(timer));
  });
}
