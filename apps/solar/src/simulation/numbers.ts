/** The `is` of a key whose value has these numbers, none negative, so that a load refuses any other. */
export function hasNumbers(value: unknown, ...names: readonly string[]): boolean {
  return names.every((name) => {
    const number = (value as Record<string, unknown> | null | undefined)?.[name];
    return typeof number === 'number' && number >= 0 && Number.isFinite(number);
  });
}
