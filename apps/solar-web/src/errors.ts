import { Diagnostic } from '@orrery/diagnostics';

/** A parameter of the page's address is out of range. It is a warning. */
export function badSetting(name: string, expected: string): Diagnostic {
  return new Diagnostic(`Ignoring "${name}" in the address: it must be ${expected}.`, {
    code: 'ORRERY_SOLAR_WEB_BAD_SETTING',
    severity: 'warning',
  });
}

/** The page's headers or the device rule an engine out, or its workers did not start. */
export function engineUnavailable(name: string, reason: string, cause?: unknown): Diagnostic {
  return new Diagnostic(`The engine "${name}" is not available here: ${reason}.`, {
    code: 'ORRERY_SOLAR_WEB_ENGINE_UNAVAILABLE',
    cause,
  });
}

/** A file is too large, cannot be read or is no saved simulation. */
export function badFile(name: string, problem: string, cause?: unknown): Diagnostic {
  return new Diagnostic(`Cannot load ${name}. ${problem} Nothing was changed.`, {
    code: 'ORRERY_SOLAR_WEB_BAD_FILE',
    cause,
  });
}

/** The graphics driver refused a shader. */
export function badShader(log: string): Diagnostic {
  return new Diagnostic(`The graphics driver refused a shader: ${log}`, {
    code: 'ORRERY_SOLAR_WEB_BAD_SHADER',
  });
}

/** The inspector's script could not be fetched. */
export function noInspector(cause: unknown): Diagnostic {
  return new Diagnostic('The inspector could not be fetched. Reload the page to try again.', {
    code: 'ORRERY_SOLAR_WEB_NO_INSPECTOR',
    cause,
  });
}

/** The text of anything thrown. */
export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
