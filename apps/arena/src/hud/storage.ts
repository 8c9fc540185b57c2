// The saved game and the best score, in the browser's storage. That may be full, or switched off.
import type { App } from '@orrery/app';
import { load, saveJson } from '@orrery/snapshot';

const SAVE = 'orrery.arena.save';
const BEST = 'orrery.arena.best';

function read(name: string): string | null {
  try {
    return localStorage.getItem(name);
  } catch {
    return null;
  }
}

export const hasSave = (): boolean => read(SAVE) !== null;

/** Saves all that the simulation has registered. Throws if the browser refuses. */
export function saveGame(app: App): void {
  localStorage.setItem(SAVE, saveJson(app));
}

/** A save that cannot be loaded throws, and changes nothing. */
export function loadGame(app: App): void {
  load(app, read(SAVE) ?? '', { dropEvents: true });
}

export const bestScore = (): number => Number(read(BEST)) || 0;

export function recordScore(score: number): void {
  try {
    if (score > bestScore()) localStorage.setItem(BEST, String(score));
  } catch {
    // The game is as good without a record.
  }
}
