import { Diagnostic } from '@orrery/diagnostics';

/** An option of `inspectorPlugin` has a value that it cannot take. */
export function badOption(name: string, expected: string): Diagnostic {
  return new Diagnostic(`The inspector's "${name}" must be ${expected}.`, {
    code: 'ORRERY_INSPECTOR_BAD_OPTION',
  });
}

/** The overlay was added where there is no page, such as in a worker. */
export function noDocument(): Diagnostic {
  return new Diagnostic('The inspector overlay needs a document, and there is none here.', {
    code: 'ORRERY_INSPECTOR_NO_DOCUMENT',
    help: 'Run the app on the main thread of a page. When you bundle for Node, keep the "node" export condition.',
  });
}

/** The server could not listen on its port. */
export function cannotListen(port: number, cause: unknown): Diagnostic {
  return new Diagnostic(`The inspector cannot listen on 127.0.0.1:${port}.`, {
    code: 'ORRERY_INSPECTOR_CANNOT_LISTEN',
    help: 'Choose another port, or leave the option out to take any free one.',
    cause,
  });
}

/** The inspector was opened after its app had ended. */
export function appEnded(): Diagnostic {
  return new Diagnostic('The app has ended, so it cannot be inspected.', {
    code: 'ORRERY_INSPECTOR_APP_ENDED',
  });
}

/** A step was asked for before the app had started. */
export function notStarted(): Diagnostic {
  return new Diagnostic('The app has not started, so it cannot step.', {
    code: 'ORRERY_INSPECTOR_NOT_STARTED',
    help: 'Wait for its startup hooks, or resume it until its first frame.',
  });
}

/** A request lacked the token, or its Host or Origin was not the server's own. */
export function forbidden(what: 'token' | 'Host' | 'Origin'): Diagnostic {
  return new Diagnostic(`The request's ${what} is not this inspector's.`, {
    code: 'ORRERY_INSPECTOR_FORBIDDEN',
    help: 'Open the whole address that the app printed. Each run has a new token.',
  });
}

/** A request was malformed, too large, or not one that the server answers. */
export function badRequest(problem: string): Diagnostic {
  return new Diagnostic(`The request ${problem}.`, { code: 'ORRERY_INSPECTOR_BAD_REQUEST' });
}

/** More pages were opened on one app than the server takes. */
export function tooManyPages(limit: number): Diagnostic {
  return new Diagnostic(`${limit} pages are inspecting this app already.`, {
    code: 'ORRERY_INSPECTOR_TOO_MANY_PAGES',
    help: 'Close one of them, and reload this one.',
  });
}

/** The text of an edit is not a value that its field can hold. Nothing was changed. */
export function badValue(target: string, expected: string, text: string): Diagnostic {
  return new Diagnostic(`${target} takes ${expected}, not ${text}.`, { code: 'ORRERY_INSPECTOR_BAD_VALUE' });
}

/** What an edit names is gone, or is read-only. Nothing was changed. */
export function notEditable(target: string, reason: string): Diagnostic {
  return new Diagnostic(`${target} cannot be edited: ${reason}.`, { code: 'ORRERY_INSPECTOR_NOT_EDITABLE' });
}
