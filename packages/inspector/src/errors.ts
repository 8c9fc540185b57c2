import { Diagnostic } from '@orrery/diagnostics';
import { type Checks, createChecks } from '@orrery/diagnostics/checks';

/** An option of `inspectorPlugin` has an unknown name, or a value that it cannot take. */
export const check: Checks = /* @__PURE__ */ createChecks({ code: 'ORRERY_INSPECTOR_BAD_OPTION' });

/** The app's world comes from another installed copy of `@orrery/ecs` than the inspector's, which cannot read it. */
export function twoCopies(): Diagnostic {
  return new Diagnostic(
    "Two copies of @orrery/ecs are installed, and the app's World comes from the other one.",
    {
      code: 'ORRERY_INSPECTOR_TWO_COPIES',
      help: 'Run "npm ls @orrery/ecs" to find them, and install the inspector in the same version as the ECS.',
    },
  );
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

/** The inspector was opened after its app had ended, or its plugin had been removed. */
export function appEnded(): Diagnostic {
  return new Diagnostic('The app has ended, so it cannot be inspected.', {
    code: 'ORRERY_INSPECTOR_APP_ENDED',
    help: 'Start the program again, and open the inspector while the app runs.',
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
  return new Diagnostic(`The request ${problem}.`, {
    code: 'ORRERY_INSPECTOR_BAD_REQUEST',
    help: 'Reload the page from the address that the app printed. The server answers only its own page.',
  });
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
  return new Diagnostic(`${target} takes ${expected}, not ${text}.`, {
    code: 'ORRERY_INSPECTOR_BAD_VALUE',
    help: 'Type such a value and press Enter, or press Escape to keep the old one.',
  });
}

/** What an edit names is gone, or is read-only. Nothing was changed. */
export function notEditable(target: string, reason: string): Diagnostic {
  return new Diagnostic(`${target} cannot be edited: ${reason}.`, {
    code: 'ORRERY_INSPECTOR_NOT_EDITABLE',
    help: 'If it is gone, pause the app and select it again. If it is read-only, change it in code.',
  });
}
