/**
 * The other components of a program. Each library runs systems over them, and adds and removes them,
 * before it is measured. V8 tracks four shapes at a site, so six leave the shared code as generic as
 * it is in a real program.
 */
export const CROWD = [
  { name: 'Health', field: 'points', type: 'i32' },
  { name: 'Heat', field: 'kelvin', type: 'f32' },
  { name: 'Mass', field: 'grams', type: 'f64' },
  { name: 'Team', field: 'side', type: 'u8' },
  { name: 'Ammo', field: 'rounds', type: 'u16' },
  { name: 'Mood', field: 'level', type: 'i16' },
] as const;

/** How many entities have each of those components. */
export const CROWD_SIZE = 20;

/** How many frames the crowd runs. */
export const CROWD_FRAMES = 100;
