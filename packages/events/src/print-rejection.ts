import { onRejection } from '@orrery/diagnostics/checks';

/** Prints the failure of an async callback that nobody awaits, which would otherwise end the process. */
export function printRejection(result: unknown): void {
  onRejection(result, print);
}

function print(error: unknown): void {
  console.error(error);
}
