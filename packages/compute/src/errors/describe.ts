/** Names a value for a message without running any of its code. */
export function describe(value: unknown): string {
  if (typeof value === 'function') return 'a function';
  if (typeof value === 'string') return JSON.stringify(value.slice(0, 40));
  if (typeof value === 'bigint') return `${value}n`;
  if (typeof value !== 'object' || value === null) return String(value);
  return value instanceof Promise ? 'a promise' : Array.isArray(value) ? 'an array' : 'an object';
}
