interface NodeGlobals {
  readonly process?: { readonly versions?: { readonly node?: string } };
  readonly Buffer?: { compare(a: Uint8Array, b: Uint8Array): number };
}

/** Below this, the call costs more than it can save. */
const FEWEST_BYTES = 1024;

function nativeBuffer(): NodeGlobals['Buffer'] {
  const { process, Buffer } = globalThis as NodeGlobals;
  // A browser's stand-in for Buffer would be slower than the loop that this spares.
  return process?.versions?.node ? Buffer : undefined;
}

/**
 * Makes a test of whether `copy` is sure to begin with the bytes of `original`. Most columns do not change in
 * most ticks, and Node compares memory ten times as fast as a loop can. Elsewhere the answer is always no.
 */
export function sameBytesTest(original: ArrayBufferView, copy: ArrayBufferView): () => boolean {
  const native = nativeBuffer();
  const { byteLength } = original;
  if (native === undefined || byteLength < FEWEST_BYTES) return () => false;
  const a = new Uint8Array(original.buffer, original.byteOffset, byteLength);
  const b = new Uint8Array(copy.buffer, copy.byteOffset, byteLength);
  return () => native.compare(a, b) === 0;
}
