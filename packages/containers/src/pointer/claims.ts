const PAGE_SIZE = 64;
const WRITER = -1;

const byBuffer = /* @__PURE__ */ new WeakMap<ArrayBufferLike, Claims>();

/** The claims on one buffer, shared by every view of it. */
export function claimsOf(buffer: ArrayBufferLike): Claims {
  const claims = byBuffer.get(buffer) ?? new Claims();
  byBuffer.set(buffer, claims);
  return claims;
}

/** For each byte, how many live pointers read it, or that one writes it. A check never scans the pointers. */
export class Claims {
  readonly #pages = new Map<number, { readonly counts: Int32Array; claims: number }>();

  /** The first of these bytes that cannot be claimed, if any. */
  conflict(start: number, size: number, writes: boolean): number | undefined {
    for (let address = start; address < start + size; address++) {
      const count = this.#pages.get(Math.floor(address / PAGE_SIZE))?.counts[address % PAGE_SIZE] ?? 0;
      if (writes ? count !== 0 : count === WRITER) return address;
    }
    return undefined;
  }

  /** Adds a claim on these bytes (`change` is 1), or takes it away (-1). */
  count(start: number, size: number, writes: boolean, change: 1 | -1): void {
    for (let address = start; address < start + size; address++) {
      const index = Math.floor(address / PAGE_SIZE);
      const page = this.#pages.get(index) ?? { counts: new Int32Array(PAGE_SIZE), claims: 0 };
      if (!page.claims) this.#pages.set(index, page);
      page.counts[address % PAGE_SIZE]! += writes ? WRITER * change : change;
      page.claims += change;
      if (!page.claims) this.#pages.delete(index);
    }
  }
}
