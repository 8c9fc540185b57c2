/**
 * Stamps are grouped in blocks of 2⁴ rows, so that a search for few changes passes over most of them.
 * The bundler inlines a constant only from a file that imports nothing.
 */
export const BLOCK_BITS = 4;
