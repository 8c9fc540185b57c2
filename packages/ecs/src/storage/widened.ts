/** A longer copy of an array: at least `length`, and at least double, so that growth is amortised. */
export function widened<A extends Float64Array | Int32Array>(array: A, length: number): A {
  const copy = new (array.constructor as new (length: number) => A)(Math.max(length, array.length * 2));
  copy.set(array);
  return copy;
}
