/** Names a value's type for a message, with the value itself where that is short and safe to print. */
export function describeValue(value: unknown): string {
  const type = typeof value;
  if (value === null || value === undefined) return `${value}`;
  if (['number', 'bigint', 'boolean'].includes(type)) return `the ${type} ${value}`;
  return type === 'object' ? `an instance of ${value.constructor?.name || 'Object'}` : `a ${type}`;
}
