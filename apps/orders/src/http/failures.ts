import { isDiagnostic } from '@orrery/diagnostics';

type Status = 400 | 409 | 413 | 422 | 500 | 503;

function statusOf(code: string | undefined): Status {
  switch (code) {
    case 'ORRERY_ORDERS_BAD_JSON':
    case 'ORRERY_BUS_INVALID_INPUT':
    // The only argument that a client chooses is its Idempotency-Key.
    case 'ORRERY_BUS_BAD_ARGUMENT':
      return 400;
    case 'ORRERY_ORDERS_OUT_OF_STOCK':
      return 409;
    case 'ORRERY_ORDERS_BODY_TOO_LARGE':
      return 413;
    case 'ORRERY_BUS_KEY_REUSED':
      return 422;
    case 'ORRERY_BUS_CLOSED':
    case 'ORRERY_BUS_POSTGRES_UNAVAILABLE':
    case 'ORRERY_BUS_POSTGRES_NO_CONNECTION':
    case 'ORRERY_BUS_POSTGRES_COMMIT_UNKNOWN':
      return 503;
    default:
      return 500;
  }
}

/** What a client is told of a failure. The text of an unexpected one stays on the server. */
export function answerTo(error: Error): { status: Status; message: string } {
  const status = statusOf(isDiagnostic(error) ? error.code : undefined);
  return { status, message: status === 500 ? 'The request failed.' : error.message };
}
