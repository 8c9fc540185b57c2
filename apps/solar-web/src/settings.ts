import { badSetting } from './errors.js';
import { ENGINES, type Engine } from './playback/engines.js';

/** The most asteroids that the page makes. A loaded file may have more. */
export const MAX_ASTEROIDS = 2_000_000;

/** How the simulation starts. */
export interface Settings {
  readonly asteroids: number;
  readonly seed: number;
  /** Undefined for the fastest that is available. */
  readonly engine: Engine | undefined;
  readonly paused: boolean;
}

/** Reads the query string. A bad value is reported, and gives way to the default. */
export function readSettings(search: string, report: (problem: Error) => void): Settings {
  const params = new URLSearchParams(search);
  const whole = (name: string, max: number, fallback: number): number => {
    const text = params.get(name);
    if (text === null) return fallback;
    if (/^\d+$/.test(text) && Number(text) <= max) return Number(text);
    report(badSetting(name, `a whole number from 0 to ${max}`));
    return fallback;
  };
  const engine = ENGINES.find((name) => name === params.get('engine'));
  if (params.has('engine') && !engine) report(badSetting('engine', 'js, simd or threads'));
  return {
    asteroids: whole('asteroids', MAX_ASTEROIDS, 250_000),
    seed: whole('seed', 2 ** 32 - 1, 1),
    engine,
    paused: params.has('paused'),
  };
}
